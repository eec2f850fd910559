package org.salpa.model;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.energy.PowerProfile;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;
import org.salpa.model.shop.WorkCalendar;

/**
 * Builds small problems for tests. Times are minutes from now, and power is per minute, so that
 * answers can be worked out by hand.
 */
public final class Sketch {
  public static final long MINUTE = 60_000;

  /** Processing 10 and idle 4, without sleep. */
  public static final PowerRating ALWAYS_ON = new PowerRating(10, 4, null, 0, 0);

  /** The same, with sleep at 1 and a waking of 2 minutes for 14. Sleep pays past 4 minutes. */
  public static final PowerRating SLEEPER = new PowerRating(10, 4, 1.0, 2 * MINUTE, 14);

  private final List<Station> stations = new ArrayList<>();
  private final List<Lot> lots = new ArrayList<>();
  private final List<Operation> fixed = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();
  private final List<Pin> pins = new ArrayList<>();
  private final List<Tariff.Row> tariff = new ArrayList<>();
  private final Map<String, MachineCondition> conditions = new HashMap<>();
  private ZonedDateTime now = Instant.EPOCH.atZone(ZoneOffset.UTC);
  private long transport;
  private DemandCharge demandCharge;

  /** Call it before anything that takes a time. */
  public Sketch startingAt(String zonedDateTime) {
    now = ZonedDateTime.parse(zonedDateTime);
    return this;
  }

  public long at(double minutes) {
    return now.toInstant().toEpochMilli() + Math.round(minutes * MINUTE);
  }

  /** A station with one machine of the same id. */
  public Sketch station(String id, PowerRating power) {
    return station(id, 0, machine(id, power));
  }

  public Sketch station(String id, int setup, Machine... machines) {
    Map<SetupTable.Change, Long> changes =
        setup == 0 ? Map.of() : Map.of(new SetupTable.Change("*", "*"), setup * MINUTE);
    return station(new Station(id, List.of(machines), new SetupTable(changes)));
  }

  public Sketch station(Station station) {
    stations.add(station);
    return this;
  }

  public static DailyPeriod hours(String from, String to) {
    return new DailyPeriod(DailyPeriod.EVERY_DAY, LocalTime.parse(from), LocalTime.parse(to));
  }

  public static WorkCalendar shifts(DailyPeriod... open) {
    return new WorkCalendar("shifts", List.of(open), List.of());
  }

  public static Machine machine(String id, PowerRating power) {
    return new Machine(id, power, List.of());
  }

  public static Machine machineDown(String id, PowerRating power, int from, int to) {
    return new Machine(id, power, List.of(new Interval(from * MINUTE, to * MINUTE)));
  }

  public static Step step(String station, int minutes) {
    return Step.at(station, minutes * MINUTE);
  }

  public static Step step(String station, int minutes, String recipe) {
    return Step.builder(station).duration(minutes * MINUTE).recipe(recipe).build();
  }

  public Sketch lot(String id, Step... steps) {
    lots.add(Lot.of(id, List.of(steps), at(0), null, 1));
    return this;
  }

  public Sketch lot(String id, int release, double due, double weight, Step... steps) {
    lots.add(Lot.of(id, List.of(steps), at(release), at(due), weight));
    return this;
  }

  /** The beginning of a step that has more than a time. */
  public static Step.Builder taking(String station, int minutes) {
    return Step.builder(station).duration(minutes * MINUTE);
  }

  /** A lot of several pieces. */
  public Sketch lot(String id, int quantity, Step... steps) {
    lots.add(new Lot(id, null, List.of(steps), quantity, 1, at(0), null, 1, LotHistory.NONE));
    return this;
  }

  public Sketch resource(String id, int count, int moveTime) {
    resources.add(new Resource(id, count, moveTime * MINUTE));
    return this;
  }

  public Sketch transport(int minutes) {
    transport = minutes * MINUTE;
    return this;
  }

  public Sketch price(String timeOfDay, double price) {
    tariff.add(new Tariff.Row(new Tariff.Daily(LocalTime.parse(timeOfDay)), price, null));
    return this;
  }

  public Sketch demandCharge(double price, double above, int window) {
    demandCharge = new DemandCharge(price, above, window * MINUTE);
    return this;
  }

  public Sketch condition(String machineId, MachineCondition condition) {
    conditions.put(machineId, condition);
    return this;
  }

  public Sketch fix(Operation operation) {
    fixed.add(operation);
    return this;
  }

  public Sketch pin(String lotId, int step, String machineId, Integer start) {
    pins.add(new Pin(new StepId(lotId, step), machineId, start == null ? null : at(start)));
    return this;
  }

  public Operation operation(String lotId, int step, String machineId, int start, int end) {
    return new Operation(lotId, step, machineId, at(start), at(end));
  }

  public Problem problem() {
    Shop shop =
        new Shop(
            "sketch",
            DurationUnit.MINUTES,
            PowerUnit.KGCE_PER_MINUTE,
            now.getZone(),
            stations,
            List.of(),
            resources,
            transport,
            new Tariff(tariff, demandCharge, null),
            Policy.DEFAULT);
    return new Problem(shop, at(0), lots, List.of(), conditions, pins).withFixed(fixed);
  }

  /** The plan that runs these operations, with the setups and sleeps that follow from them. */
  public Plan plan(Operation... operations) {
    return new PowerProfile(problem(), List.of(operations)).toPlan();
  }

  /** Each operation as "lot.step machine start-end". */
  public List<String> describe(Plan plan) {
    return plan.operations().stream()
        .map(
            op ->
                "%s.%d %s %d-%d"
                    .formatted(
                        op.lotId(),
                        op.step(),
                        op.machineId(),
                        (op.start() - at(0)) / MINUTE,
                        (op.end() - at(0)) / MINUTE))
        .toList();
  }
}
