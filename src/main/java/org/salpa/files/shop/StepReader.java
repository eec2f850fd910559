package org.salpa.files.shop;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.model.DurationUnit;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Reads the steps of a route or of a lot. */
public final class StepReader {
  private static final List<String> MEMBERS =
      List.of("station", "duration", "durationByMachine", "recipe", "maxWait");

  private final DurationUnit unit;

  /**
   * Each station's machine ids; null where names are checked later, against whichever model then
   * holds.
   */
  private final @Nullable Map<String, Set<String>> machines;

  private StepReader(DurationUnit unit, @Nullable Map<String, Set<String>> machines) {
    this.unit = unit;
    this.machines = machines;
  }

  /** A reader that knows which stations and machines there are. */
  static StepReader checking(DurationUnit unit, List<Station> stations) {
    Map<String, Set<String>> machines = new LinkedHashMap<>();
    stations.forEach(
        station ->
            machines.put(
                station.id(),
                station.machines().stream().map(Machine::id).collect(Collectors.toSet())));
    return new StepReader(unit, machines);
  }

  /** A reader that takes any station and machine name. */
  public static StepReader trusting(DurationUnit unit) {
    return new StepReader(unit, null);
  }

  public List<Step> read(Field list) {
    List<Field> items = list.items();
    if (items.isEmpty()) {
      list.expected("at least one step");
    } else if (!Limits.STEPS.allows(items.size())) {
      list.error(Limits.STEPS.refusal(items.size()));
    } else {
      return List.copyOf(items.stream().map(this::step).toList());
    }
    return List.of(Step.at("?", 1));
  }

  private Step step(Field field) {
    field.expectMembers(MEMBERS);
    String station = field.get("station").id();
    if (machines != null && field.get("station").isPresent() && !machines.containsKey(station)) {
      field.get("station").error(Spelling.unknown("station", station, machines.keySet()));
    }
    Map<String, Long> byMachine = durationByMachine(field.get("durationByMachine"), station);
    Field duration = field.get("duration");
    if (duration.isPresent() && !byMachine.isEmpty()) {
      duration.error("give duration or durationByMachine, not both");
    }
    return new Step(
        station,
        byMachine.isEmpty() ? Durations.positive(duration, unit) : 0,
        byMachine,
        field.get("recipe").orNull(Field::id),
        field.get("maxWait").orNull(limit -> Durations.length(limit, unit)));
  }

  private Map<String, Long> durationByMachine(Field field, String station) {
    if (!field.isPresent()) {
      return Map.of();
    }
    Set<String> ofStation = machines == null ? null : machines.get(station);
    Map<String, Long> times = new HashMap<>();
    field
        .entries()
        .forEach(
            (machine, time) -> {
              if (ofStation != null && !ofStation.contains(machine)) {
                time.error(
                    "at station "
                        + station
                        + ", "
                        + Spelling.unknown("machine", machine, ofStation));
              }
              times.put(machine, Durations.positive(time, unit));
            });
    return times;
  }
}
