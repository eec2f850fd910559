package org.salpa.files.shop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.model.DurationUnit;
import org.salpa.model.Limits;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Reads the steps of a route or of a lot. */
public final class StepReader {
  private static final List<String> MEMBERS =
      List.of(
          "id",
          "station",
          "duration",
          "durationByMachine",
          "durationPerPiece",
          "recipe",
          "interval",
          "intervalPerPiece",
          "batch",
          "resources",
          "sameMachineAs",
          "minWait",
          "maxWait",
          "maxWaitFrom",
          "sampling",
          "unbroken");

  /** What a step may name: each station's machines, and the resources. */
  private record Names(Map<String, Set<String>> machines, Set<String> resources) {}

  private final DurationUnit unit;

  /** Null where names are checked later, against whichever model then holds. */
  private final @Nullable Names names;

  private StepReader(DurationUnit unit, @Nullable Names names) {
    this.unit = unit;
    this.names = names;
  }

  /** A reader that knows which stations, machines and resources there are. */
  static StepReader checking(DurationUnit unit, List<Station> stations, List<Resource> resources) {
    Map<String, Set<String>> machines = new LinkedHashMap<>();
    stations.forEach(
        station ->
            machines.put(
                station.id(),
                station.machines().stream().map(Machine::id).collect(Collectors.toSet())));
    return new StepReader(
        unit,
        new Names(
            machines,
            resources.stream()
                .map(Resource::id)
                .collect(Collectors.toCollection(LinkedHashSet::new))));
  }

  /** A reader that takes any name. */
  public static StepReader trusting(DurationUnit unit) {
    return new StepReader(unit, null);
  }

  public List<Step> read(Field list) {
    List<Field> items = list.items();
    if (items.isEmpty() || !Limits.STEPS.allows(items.size())) {
      if (items.isEmpty()) {
        list.expected("at least one step");
      } else {
        list.error(Limits.STEPS.refusal(items.size()));
      }
      return List.of(Step.at("?", 1));
    }
    List<Step> steps = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Field field : items) {
      Step step = step(field, steps);
      if (step.id() != null && !ids.add(step.id())) {
        field.get("id").error("step id " + step.id() + " is used twice in this route");
      }
      steps.add(step);
    }
    return List.copyOf(steps);
  }

  private Step step(Field field, List<Step> earlier) {
    field.expectMembers(MEMBERS);
    String station = field.get("station").id();
    if (names != null && field.get("station").isPresent() && !names.machines.containsKey(station)) {
      field.get("station").error(field.unknown("station", station, names.machines.keySet()));
    }
    Step.Builder step = Step.builder(station).id(field.get("id").orNull(Field::id));
    readTimes(field, station, step);
    readBatchOrCascade(field, step);
    if (field.get("maxWaitFrom").isPresent() && !field.get("maxWait").isPresent()) {
      field.get("maxWait").expected("the limit that counts from maxWaitFrom");
    }
    return step.recipe(field.get("recipe").orNull(Field::id))
        .resources(resources(field.get("resources")))
        .sameMachineAs(sameMachineAs(field.get("sameMachineAs"), station, earlier))
        .minWait(field.get("minWait").or(0L, this::length))
        .maxWait(field.get("maxWait").orNull(this::length))
        .maxWaitFrom(earlierStep(field.get("maxWaitFrom"), earlier))
        .sampling(field.get("sampling").or(1.0, Field::share))
        .unbroken(field.get("unbroken").or(false, Field::flag))
        .build();
  }

  private void readTimes(Field field, String station, Step.Builder step) {
    long perPiece = field.get("durationPerPiece").or(0L, this::perPiece);
    Function<Field, Long> time =
        perPiece > 0
            ? value -> value.or(0L, this::length)
            : value -> Durations.positive(value, unit);
    Set<String> ofStation = names == null ? null : names.machines.get(station);
    Map<String, Long> byMachine = new HashMap<>();
    if (field.get("durationByMachine").isPresent()) {
      field
          .get("durationByMachine")
          .entries()
          .forEach(
              (machine, value) -> {
                if (ofStation != null && !ofStation.contains(machine)) {
                  value.error(
                      "at station "
                          + station
                          + ", "
                          + value.unknown("machine", machine, ofStation));
                }
                byMachine.put(machine, time.apply(value));
              });
    }
    Field duration = field.get("duration");
    if (duration.isPresent() && !byMachine.isEmpty()) {
      duration.error("give duration or durationByMachine, not both");
    }
    step.duration(byMachine.isEmpty() ? time.apply(duration) : 0)
        .durationByMachine(byMachine)
        .durationPerPiece(perPiece);
  }

  private void readBatchOrCascade(Field field, Step.Builder step) {
    Field batch = field.get("batch");
    Field interval = field.get(field.get("interval").isPresent() ? "interval" : "intervalPerPiece");
    if (batch.isPresent()) {
      batch.expectMembers(List.of("max", "min"));
      int max = batch.get("max").pieces();
      step.batch(new Step.Batch(max, batch.get("min").or(1, min -> min.whole(1, max))));
      if (interval.isPresent()) {
        interval.error("a step has a batch or an interval, not both");
      }
    } else if (interval.isPresent()) {
      long fixed = field.get("interval").or(0L, this::length);
      long perPiece = field.get("intervalPerPiece").or(0L, this::perPiece);
      step.cascade(
          new Step.Cascade(
              fixed + perPiece > 0 ? fixed : Durations.positive(interval, unit), perPiece));
    }
  }

  private List<String> resources(Field list) {
    Set<String> ids = new LinkedHashSet<>();
    for (Field item : list.items()) {
      String id = item.id();
      if (names != null && !names.resources.contains(id)) {
        item.error(
            item.unknown("resource", id, names.resources)
                + (names.resources.isEmpty() ? "; list it in the shop's resources" : ""));
      } else if (!ids.add(id)) {
        item.error("resource " + id + " is listed twice; a step holds one copy of each");
      }
    }
    return List.copyOf(ids);
  }

  private static @Nullable Integer sameMachineAs(Field field, String station, List<Step> earlier) {
    Integer position = earlierStep(field, earlier);
    if (position != null && !earlier.get(position - 1).station().equals(station)) {
      field.error(
          "step %d is at station %s, and this one at %s"
              .formatted(position, earlier.get(position - 1).station(), station));
      return null;
    }
    return position;
  }

  private static @Nullable Integer earlierStep(Field field, List<Step> earlier) {
    Integer position = field.orNull(Field::count);
    if (position != null && position > earlier.size()) {
      field.expected("a step before this one, which is step " + (earlier.size() + 1));
      return null;
    }
    return position;
  }

  /** What rounding takes from one piece, it takes from each of a large lot. */
  private long perPiece(Field field) {
    long millis = length(field);
    if (field.isNumber()
        && Math.abs(unit.fromMillis((double) millis) / field.number() - 1) > 0.001) {
      field.warn(
          "a time for each piece is rounded to " + millis + " ms; count pieces in larger units");
    }
    return millis;
  }

  private long length(Field field) {
    return Durations.length(field, unit);
  }
}
