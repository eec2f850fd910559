package org.salpa.files.shop;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
import org.salpa.model.Limits;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Station;

/** Reads stations with their machines, power figures and setups. */
final class StationReader {
  /** A station gives these for its machines, and a machine may override or add to them. */
  private static final List<String> INHERITED =
      List.of(
          "processingPower",
          "idlePower",
          "sleepPower",
          "wakeTime",
          "wakeEnergy",
          "capacity",
          "calendar",
          "downtime",
          "dailyDowntime");

  private static final List<String> STATION =
      withInherited("id", "machines", "setups", "resumes", "area");
  private static final List<String> MACHINE = withInherited("id");

  private final DurationUnit unit;
  private final PeriodReader periods;
  private final CalendarReader calendars;
  private final Set<String> stationIds = new HashSet<>();
  private final Set<String> machineIds = new HashSet<>();
  private final ClosureBudget closures = new ClosureBudget();

  StationReader(DurationUnit unit, PeriodReader periods, CalendarReader calendars) {
    this.unit = unit;
    this.periods = periods;
    this.calendars = calendars;
  }

  List<Station> read(Field list) {
    List<Field> items = list.items();
    if (items.isEmpty()) {
      list.expected("at least one station");
    }
    Limits.STATIONS.require(items.size());
    return items.stream().map(this::station).flatMap(Optional::stream).toList();
  }

  private Optional<Station> station(Field field) {
    field.expectMembers(STATION);
    String id = field.get("id").id();
    if (!stationIds.add(id)) {
      field.get("id").error("station id " + id + " is used twice");
      return Optional.empty();
    }
    List<Machine> machines =
        machines(
            field.get("machines"), machine(field, new Machine(id, PowerRating.NONE, List.of())));
    SetupTable setups = setups(field.get("setups"));
    boolean resumes = field.get("resumes").or(false, Field::flag);
    String area = field.get("area").orNull(Field::id);
    return field.attempt(() -> new Station(id, machines, setups, resumes, area));
  }

  /** {@code usual} has the station's id and figures. */
  private List<Machine> machines(Field field, Machine usual) {
    List<Field> items = field.isList() ? field.items() : List.of();
    int count = field.isList() ? items.size() : field.count();
    Limits.MACHINES.require((long) machineIds.size() + count);
    if (!field.isList()) {
      closures.spend(field, usual, count);
    }
    List<Machine> listed =
        field.isList()
            ? items.stream().map(item -> listed(item, usual)).toList()
            : IntStream.rangeClosed(1, count)
                .mapToObj(
                    number ->
                        new Machine(
                            usual.id() + "-" + number,
                            usual.power(),
                            usual.downtime(),
                            usual.dailyDowntime(),
                            usual.calendar(),
                            usual.capacity()))
                .toList();
    List<Machine> distinct = new ArrayList<>();
    for (int i = 0; i < listed.size(); i++) {
      Machine machine = listed.get(i);
      if (machineIds.add(machine.id())) {
        distinct.add(machine);
      } else {
        (items.isEmpty() ? field : items.get(i).get("id"))
            .error("machine id " + machine.id() + " is used twice");
      }
    }
    return distinct;
  }

  private Machine listed(Field field, Machine usual) {
    field.expectMembers(MACHINE);
    Machine machine = machine(field, usual);
    closures.spend(field, machine, 1);
    return machine;
  }

  /** What a station or a machine states, on top of what it inherits. */
  private Machine machine(Field field, Machine usual) {
    List<Interval> downtime = new ArrayList<>(usual.downtime());
    List<DailyPeriod> daily = new ArrayList<>(usual.dailyDowntime());
    for (String list : List.of("downtime", "dailyDowntime")) {
      for (Field window : field.get(list).items()) {
        window.expectMembers(List.of("start", "end", "days"));
        Field start = window.get("start");
        Field days = window.get("days");
        if (PeriodReader.isClock(start) || days.isPresent() || list.equals("dailyDowntime")) {
          daily.add(PeriodReader.daily(days, start, window.get("end")));
        } else {
          periods.once(start, window.get("end")).ifPresent(downtime::add);
        }
      }
    }
    Integer capacity = field.get("capacity").orNull(Field::pieces);
    Field calendar = field.get("calendar");
    return new Machine(
        field.get("id").id(),
        power(field, usual.power()),
        downtime,
        daily,
        calendar.isPresent() ? calendars.named(calendar) : usual.calendar(),
        capacity == null ? usual.capacity() : capacity);
  }

  private PowerRating power(Field field, PowerRating inherited) {
    Double sleep = field.get("sleepPower").orNull(Field::notNegative);
    return new PowerRating(
        field.get("processingPower").or(inherited.processing(), Field::notNegative),
        field.get("idlePower").or(inherited.idle(), Field::notNegative),
        sleep == null ? inherited.sleep() : sleep,
        field.get("wakeTime").or(inherited.wakeTime(), time -> Durations.length(time, unit)),
        field.get("wakeEnergy").or(inherited.wakeEnergy(), Field::notNegative));
  }

  private SetupTable setups(Field list) {
    Map<SetupTable.Change, Long> durations = new LinkedHashMap<>();
    for (Field row : list.items()) {
      row.expectMembers(List.of("from", "to", "duration"));
      SetupTable.Change change = new SetupTable.Change(row.get("from").id(), row.get("to").id());
      if (durations.put(change, Durations.length(row.get("duration"), unit)) != null) {
        row.error("the setup from " + change.from() + " to " + change.to() + " is given twice");
      }
    }
    return new SetupTable(durations);
  }

  private static List<String> withInherited(String... members) {
    return Stream.concat(Stream.of(members), INHERITED.stream()).toList();
  }
}
