package org.salpa.replan;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
import org.salpa.floor.warning.FloorWarnings;
import org.salpa.floor.warning.Warning;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;
import org.salpa.testing.Plans;

/**
 * A shop under a replanner, told of events by the minute. Route {@code r} is 10 minutes on A-1 or
 * A-2, then 20 on B-1. Every plan that it hands out has passed the checker.
 */
public final class SmallShop {
  static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();
  static final long WALL = at(10_000);

  /** 60 kW at work, 30 idle and 6 asleep; waking takes 5 minutes and 4 kWh. */
  static final PowerRating SLEEPY = new PowerRating(60, 30, 6.0, minutes(5), 4);

  static final List<Step> ROUTE = List.of(step("A", 10), step("B", 20));

  public Replanner replanner = Replanner.empty();
  private int events;

  SmallShop() {
    this(model(policy(0, 0.005), ROUTE));
  }

  SmallShop(Shop shop) {
    remodel(shop, 0);
  }

  static long minutes(double count) {
    return DurationUnit.MINUTES.toMillis(count);
  }

  static long at(double minute) {
    return START + minutes(minute);
  }

  static Step step(String station, int minutes) {
    return Step.at(station, minutes(minutes));
  }

  /** Drift 5, period 60, assumed downtime 60 and retention 1,000 minutes. */
  static Policy policy(int freeze, double margin) {
    return policy(freeze, margin, 0);
  }

  static Policy policy(int freeze, double margin, double uncertainty) {
    Policy usual = Policy.DEFAULT;
    return new Policy(
        Policy.Clock.EVENTS,
        usual.solveTime(),
        Preference.TARDINESS,
        null,
        minutes(freeze),
        usual.horizon(),
        margin,
        uncertainty,
        minutes(5),
        minutes(60),
        minutes(60),
        minutes(1000),
        usual.arrivalWait(),
        usual.learn());
  }

  static Shop model(Policy policy, List<Step> route) {
    PowerRating awake = new PowerRating(12, 6, null, 0, 0);
    return model(policy, route, station("A", awake, "A-1", "A-2"), station("B", SLEEPY, "B-1"));
  }

  /** Energy costs 0.1 until 01:00, and then 0.3. No route {@code r} if its steps are empty. */
  static Shop model(Policy policy, List<Step> route, Station... stations) {
    Tariff tariff =
        new Tariff(
            List.of(
                new Tariff.Row(new Tariff.Daily(LocalTime.of(0, 0)), 0.1, null),
                new Tariff.Row(new Tariff.Daily(LocalTime.of(1, 0)), 0.3, null)));
    List<Route> routes = route.isEmpty() ? List.of() : List.of(new Route("r", route));
    return new Shop(
        "small",
        DurationUnit.MINUTES,
        PowerUnit.KW,
        ZoneOffset.UTC,
        List.of(stations),
        routes,
        List.of(),
        0,
        tariff,
        policy);
  }

  static Station station(String id, PowerRating power, String... machines) {
    return new Station(
        id,
        Stream.of(machines).map(name -> new Machine(name, power, List.of())).toList(),
        SetupTable.NONE);
  }

  static Operation find(Publication publication, String lot, int step) {
    return publication.plan().operations().stream()
        .filter(operation -> operation.id().equals(new StepId(lot, step)))
        .findAny()
        .orElseThrow();
  }

  static List<String> order(Publication publication, String machine) {
    return publication.plan().byMachine().getOrDefault(machine, List.of()).stream()
        .map(Operation::lotId)
        .toList();
  }

  public Verdict apply(FloorEvent event) {
    return replanner.apply(event, WALL);
  }

  /** Any event, by the members of its JSON that are not its id, shop and time, in single quotes. */
  Verdict send(double minute, String members) {
    Findings findings = new Findings();
    Field root =
        Field.root(
            Json.parse(("{" + members + "}").replace('\'', '"'))
                .put("eventId", id())
                .put("time", at(minute)),
            findings);
    FloorEvent event =
        new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC)
            .read(EventKind.of(root), root, 0, 0)
            .orElseThrow();
    findings.requireNoErrors("; ");
    return apply(event);
  }

  Verdict send(String lot, String type, double minute, String members) {
    return send(
        minute,
        "'lotId':'%s','type':'%s'%s".formatted(lot, type, members.isEmpty() ? "" : "," + members));
  }

  List<Warning> warnings() {
    return FloorWarnings.of(replanner.floor(), replanner.calibration(), WALL);
  }

  /** Each as its kind and its lot or machine, such as "WRONG_TOOL x". */
  List<String> doubts() {
    return warnings().stream()
        .map(
            each ->
                (each.kind()
                        + " "
                        + Stream.of(each.lotId(), each.machineId(), "")
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow())
                    .strip())
        .toList();
  }

  /** The lot as a plan takes it. */
  Lot lot(String id) {
    return snapshot().problem().lotsById().get(id);
  }

  /** The stations of the lot's operations in a new plan, such as "A B". */
  String stationsLeft(String lot) {
    command(new Instruction.Replan(), 0);
    return Plans.byLot(repair().plan()).getOrDefault(lot, List.of()).stream()
        .map(operation -> replanner.floor().index().stationOf(operation.machineId()).id())
        .collect(Collectors.joining(" "));
  }

  /** Expires the floor, and goes on from what it retains, as after a restart. */
  void restart() {
    Floor old = replanner.floor();
    old.expire(WALL);
    Floor floor = new Floor(old.marks());
    old.retained().forEach(floor::record);
    replanner =
        new Replanner(floor, replanner.memo(), replanner.lists(), replanner.learned(), WALL);
  }

  /** Accounts that have yet to report any hour. */
  HourlyEnergy accounts() {
    return new HourlyEnergy(replanner.floor(), new TreeMap<>(), new HourlyEnergy.Memo(START, 0));
  }

  public Verdict remodel(Shop shop, double minute) {
    return apply(new ModelChange(shop, at(minute), events++));
  }

  Verdict arrive(String lot, double minute) {
    return arrive(lot, minute, 1, 5000, 1);
  }

  Verdict arrive(String lot, double minute, int nextStep, double due, double weight) {
    return apply(
        new LotReport(
            id(),
            lot,
            LotReport.Type.ARRIVED,
            at(minute),
            nextStep,
            "",
            new LotReport.Details("r", List.of(), null, at(due), weight, null, null)));
  }

  Verdict arrive(String lot, double minute, List<Step> steps) {
    return apply(LotReport.arrival(id(), at(minute), Lot.of(lot, steps, at(minute), null, 1)));
  }

  Verdict skip(String lot, int step, double minute) {
    return apply(LotReport.about(id(), LotReport.Type.SKIPPED, at(minute), new StepId(lot, step)));
  }

  public Verdict start(String lot, int step, String machine, double minute) {
    return work(LotReport.Type.STARTED, lot, step, machine, minute);
  }

  Verdict finish(String lot, int step, String machine, double minute) {
    return work(LotReport.Type.FINISHED, lot, step, machine, minute);
  }

  public Verdict work(LotReport.Type type, String lot, int step, String machine, double minute) {
    return apply(LotReport.work(id(), type, at(minute), new StepId(lot, step), machine));
  }

  public Verdict report(LotReport.Type type, String lot, double minute, String reason) {
    return apply(
        new LotReport(
            id(),
            lot,
            type,
            at(minute),
            0,
            "",
            new LotReport.Details(null, List.of(), null, null, null, null, reason)));
  }

  public Verdict update(String lot, double minute, Long due, Double weight) {
    return apply(
        new LotReport(
            id(),
            lot,
            LotReport.Type.UPDATED,
            at(minute),
            0,
            "",
            new LotReport.Details(null, List.of(), null, due, weight, null, null)));
  }

  public Verdict state(String machine, EquipmentState state, double minute) {
    return apply(new MachineReport(id(), machine, state, at(minute), null, null));
  }

  public Verdict down(String machine, double minute, double until) {
    return apply(
        new MachineReport(
            id(), machine, EquipmentState.UNSCHEDULED_DOWN, at(minute), at(until), null));
  }

  public Verdict command(Instruction.Action action, double minute) {
    return apply(new Instruction(id(), at(minute), action));
  }

  Verdict pin(String lot, int step, String machine, Long start) {
    return command(new Instruction.SetPin(lot, StepName.at(step), machine, start), 0);
  }

  /** Moves the clock with a report that changes nothing. */
  public void passTimeTo(double minute) {
    state("A-2", EquipmentState.STANDBY, minute);
    replanner.checkClock(WALL);
  }

  /** Goes on as if a search had given the lots these keys. */
  void publishKeys(Map<String, Double> keys) {
    replanner =
        new Replanner(
            replanner.floor(),
            replanner.memo(),
            replanner.lists(),
            Learned.NOTHING.publishing(new Salp(Salp.USUAL.settings(), keys)),
            WALL);
  }

  public Snapshot snapshot() {
    return replanner.snapshot(WALL);
  }

  /** Two lots take A side by side from 0 to 10. Then x has B until 30, and y until 50, 5 late. */
  Publication planTwoLots() {
    arrive("x", 0, 1, 35, 1);
    arrive("y", 0, 1, 45, 1);
    return repair();
  }

  public Publication repair() {
    return checked(replanner.repair(WALL));
  }

  Search.Result survey() {
    return survey(SearchObserver.NONE);
  }

  Search.Result survey(SearchObserver observer) {
    return replanner
        .beginSearch(WALL)
        .orElseThrow()
        .runAndSurvey(new Budget.Evaluations(2_000), observer);
  }

  Search.Result search() {
    return search(300);
  }

  Search.Result search(int evaluations) {
    return replanner
        .beginSearch(WALL)
        .orElseThrow()
        .run(new Budget.Evaluations(evaluations), SearchObserver.NONE);
  }

  Optional<Publication> finish(Search.Result result) {
    return replanner.finishSearch(result, WALL).map(SmallShop::checked);
  }

  private static Publication checked(Publication publication) {
    PlanChecker.requireValid(publication.problem(), publication.plan());
    return publication;
  }

  private String id() {
    return "e%06d".formatted(events++);
  }
}
