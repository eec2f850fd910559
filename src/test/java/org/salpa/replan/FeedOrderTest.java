package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.LotReport.Type.FINISHED;
import static org.salpa.floor.event.LotReport.Type.MERGED;
import static org.salpa.floor.event.LotReport.Type.REWORKED;
import static org.salpa.floor.event.LotReport.Type.SKIPPED;
import static org.salpa.floor.event.LotReport.Type.SNAPSHOT;
import static org.salpa.floor.event.LotReport.Type.SPLIT;
import static org.salpa.floor.event.LotReport.Type.UPDATED;
import static org.salpa.replan.SmallShop.START;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
import org.salpa.floor.warning.FloorWarnings;
import org.salpa.floor.warning.Warning;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.model.Interval;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.Line;
import org.salpa.simulation.Scenario;

/** A floor depends on its events and their times, not on their order or repetition. */
class FeedOrderTest {
  private static final long WALL = at(3000);
  private static final Set<Verdict.Kind> WAITING =
      EnumSet.of(Verdict.Kind.AWAITS_MODEL, Verdict.Kind.AWAITS_ARRIVAL, Verdict.Kind.UNKNOWN_NAME);

  @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
  void aShuffledAndDoubledFeedGivesTheSameFloor(@ForAll long seed) {
    Random random = new Random(seed);
    List<FloorEvent> feed = feed(random);
    List<FloorEvent> jumbled = new ArrayList<>(feed);
    jumbled.addAll(feed);
    Collections.shuffle(jumbled, random);

    Replanner shuffled = replay(jumbled);

    Replanner inOrder = replay(feed);
    assertThat(shuffled.snapshot(WALL)).isEqualTo(inOrder.snapshot(WALL));
    assertThat(warnings(shuffled)).isEqualTo(warnings(inOrder)).isNotEmpty();
    assertThat(energy(shuffled)).isEqualTo(energy(inOrder));
    Publication plan = shuffled.repair(WALL);
    assertThat(PlanChecker.violations(plan.problem(), plan.plan())).isEmpty();
  }

  @Property(tries = 30, seed = "5", shrinking = ShrinkingMode.OFF)
  void whatIsRetainedRebuildsTheFloorInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<FloorEvent> feed = feed(random);
    Floor floor = replay(feed).floor();
    Snapshot whole = Snapshot.of(floor, WALL);
    floor.expire(WALL);
    List<FloorEvent> retained =
        new ArrayList<>(feed.stream().filter(floor.retained()::contains).toList());
    Collections.shuffle(retained, random);

    Floor rebuilt = new Floor(floor.marks());
    retained.forEach(rebuilt::record);

    assertThat(retained).hasSizeLessThan(feed.size());
    assertThat(Snapshot.of(rebuilt, WALL)).isEqualTo(Snapshot.of(floor, WALL));
    // Expiry may cost a machine its recipe, which went with its last lot, but nothing else.
    assertThat(Snapshot.of(floor, WALL))
        .usingRecursiveComparison()
        .ignoringFields("problem.shop")
        .ignoringFieldsMatchingRegexes(".*recipe")
        .isEqualTo(whole);
  }

  private static List<Warning> warnings(Replanner shop) {
    return FloorWarnings.of(shop.floor(), shop.calibration(), WALL);
  }

  private static List<HourlyEnergy.Hour> energy(Replanner shop) {
    return new HourlyEnergy(shop.floor(), new TreeMap<>(), new HourlyEnergy.Memo(START, 0))
        .changes(shop.calibration(), WALL);
  }

  private static Replanner replay(List<FloorEvent> events) {
    Replanner replanner = Replanner.empty();
    List<FloorEvent> waiting = new ArrayList<>(events);
    for (int before = -1; waiting.size() != before; ) {
      before = waiting.size();
      waiting.removeIf(
          event -> {
            if (event.eventId().hashCode() % 50 == 0 && replanner.floor().hasModel()) {
              // What is worked out on the way must not outlive the events that it came from.
              replanner.calibration();
            }
            return !WAITING.contains(replanner.apply(event, WALL).kind());
          });
    }
    assertThat(waiting).isEmpty();
    return replanner;
  }

  /** Six simulated hours with some reports missing, and with events of every type thrown in. */
  private static List<FloorEvent> feed(Random random) {
    Policy usual = policy(0, 0);
    Scenario scenario =
        ArrayLine.scenario(START, new Conditions(0.85, 1.3, 0.1, 0.1), 20)
            .with(
                new Policy(
                    usual.clock(),
                    usual.solveTime(),
                    usual.prefer(),
                    null,
                    0,
                    usual.horizon(),
                    0,
                    0,
                    usual.drift(),
                    usual.period(),
                    usual.assumedDowntime(),
                    minutes(90),
                    usual.arrivalWait(),
                    usual.learn()));
    List<FloorEvent> feed = new ArrayList<>();

    Line line = new Line(scenario, random.nextLong(), feed::add);
    for (int hour = 0; hour <= 6; hour += 2) {
      line.advanceTo(at(60 * hour));
      Publication plan = replay(feed).repair(WALL);
      line.follow(
          PlanChecker.requireValid(plan.problem(), plan.plan()).operations(), plan.plan().sleeps());
    }
    List<LotReport> work =
        feed.stream()
            .filter(event -> event instanceof LotReport report && report.isOnMachine())
            .map(LotReport.class::cast)
            .toList();
    feed.removeIf(event -> work.contains(event) && random.nextInt(10) == 0);
    boolean withIds = random.nextBoolean();
    Shop shop = revised(scenario.shop(), steps -> withIds ? numbered(steps) : steps);
    feed.set(0, new ModelChange(shop, START, 0));
    // Each is about real work and shares its time, since ties are where an order could show.
    Supplier<LotReport> near = () -> work.get(random.nextInt(work.size()));
    for (int i = 0; i < 5; i++) {
      LotReport often = near.get();
      for (LotReport.Type type : LotReport.Type.values()) {
        LotReport to = random.nextInt(3) == 0 ? often : near.get();
        feed.addAll(lotEvents("l" + feed.size(), type, to, near.get(), withIds, random));
      }
      for (EquipmentState state : EquipmentState.values()) {
        LotReport to = near.get();
        feed.add(
            new MachineReport(
                "m" + feed.size(),
                to.machineId(),
                state,
                to.time(),
                random.nextBoolean() ? null : at(400),
                null,
                null,
                random.nextBoolean()
                    ? null
                    : Set.of(random.nextBoolean() ? "tv-gate" : "monitor-active")));
      }
      String lot = near.get().lotId();
      StepName step = StepName.at(31 - random.nextInt(2));
      for (Instruction.Action action :
          List.of(
              new Instruction.Replan(),
              new Instruction.Prefer(new Preference(1, i, 2)),
              new Instruction.SetPin(lot, step, "INSPECT-2", null),
              new Instruction.Unpin(lot, step),
              new Instruction.PlannerHold(often.lotId()),
              new Instruction.PlannerResume(often.lotId()),
              new Instruction.Expedite(lot),
              new Instruction.SetDue(lot, at(random.nextInt(2000))),
              new Instruction.AddDowntime(often.machineId(), new Interval(at(400 + i), at(450))),
              new Instruction.PlanLot("hot" + i, "tv", at(900), 10, 1))) {
        Instruction command = new Instruction("c" + feed.size(), near.get().time(), action);
        feed.add(command);
        if (!(action instanceof Instruction.Replan) && random.nextInt(3) == 0) {
          feed.add(
              new Instruction(
                  "u" + feed.size(),
                  command.time() + minutes(random.nextInt(3)),
                  new Instruction.Undo(command.eventId())));
        }
      }
      String id = withIds ? "new" + i : null;
      Shop next = i % 2 == 0 ? shop : revised(shop, steps -> changed(steps, id, random));
      feed.add(new ModelChange(next, near.get().time(), feed.size()));
      for (int minute = 0; minute < 360; minute += 10) {
        double value = minute % 200 + random.nextInt(9);
        feed.add(
            new MeterReport("r" + feed.size(), often.machineId(), at(minute), value, i % 2 == 0));
      }
    }
    if (random.nextBoolean()) {
      for (int row = 0; row < 8; row++) {
        LotReport to = near.get();
        feed.add(
            new LotReport(
                "s" + row,
                to.lotId(),
                SNAPSHOT,
                at(355),
                to.step(),
                "",
                details("tv", random),
                new LotReport.Status(null, null, "whole", 5)));
      }
    }
    feed.sort(Comparator.comparingLong(FloorEvent::time));
    return feed;
  }

  /** A split comes with later events of its child, which may take the id of another lot. */
  private static List<LotReport> lotEvents(
      String id,
      LotReport.Type type,
      LotReport near,
      LotReport other,
      boolean withIds,
      Random random) {
    if (other.lotId().equals(near.lotId()) && (type == SPLIT || type == MERGED)) {
      return List.of();
    }
    boolean coin = random.nextBoolean();
    boolean moves = type == UPDATED && coin;
    boolean hasStep =
        type.isWork() || type.describesLot() || type == REWORKED || type == SKIPPED || moves;
    String child = random.nextInt(4) == 0 ? other.lotId() : id;
    LotReport.Extra extra =
        switch (type) {
          case HELD, RESUMED ->
              coin ? new LotReport.Hold("h" + random.nextInt(2)) : LotReport.Plain.NONE;
          case SPLIT ->
              new LotReport.Split(List.of(new LotReport.Child(child, 1 + random.nextInt(3))));
          case MERGED -> new LotReport.Merge(other.lotId());
          case SNAPSHOT ->
              new LotReport.Status(
                  random.nextBoolean(),
                  random.nextBoolean() ? null : near.time() - minutes(3),
                  null,
                  0);
          default -> LotReport.Plain.NONE;
        };
    LotReport report =
        new LotReport(
            id,
            near.lotId(),
            type,
            near.time(),
            !hasStep
                ? StepName.NONE
                : withIds && random.nextBoolean()
                    ? new StepName(0, "op" + near.step())
                    : near.step(),
            type.isWork() || (type == SNAPSHOT && coin) ? near.machineId() : "",
            type.describesLot() || type == UPDATED
                ? details(
                    type.describesLot() ? "tv" : moves && random.nextBoolean() ? "monitor" : null,
                    random)
                : LotReport.Details.because("why" + random.nextInt(2)),
            extra);
    return type == SPLIT && coin
        ? List.of(
            report,
            LotReport.work(
                id + "+",
                FINISHED,
                near.time() + minutes(5),
                new StepId(child, near.step().position()),
                near.machineId()))
        : List.of(report);
  }

  private static LotReport.Details details(String route, Random random) {
    return new LotReport.Details(
        route,
        List.of(),
        null,
        at(random.nextInt(2000)),
        random.nextBoolean() ? null : 2.0,
        random.nextBoolean() ? null : 1 + random.nextInt(9),
        null);
  }

  private static List<Step> numbered(List<Step> steps) {
    return IntStream.range(0, steps.size())
        .mapToObj(
            i ->
                Step.builder(steps.get(i).station())
                    .id("op" + (i + 1))
                    .duration(steps.get(i).duration())
                    .recipe(steps.get(i).recipe())
                    .build())
        .toList();
  }

  /** Two steps change places, one may be dropped, and a new one goes in. */
  private static List<Step> changed(List<Step> steps, String id, Random random) {
    List<Step> changed = new ArrayList<>(steps);
    int first = random.nextInt(steps.size() - 2);
    Collections.swap(changed, first, first + 1 + random.nextInt(2));
    if (id == null && random.nextBoolean()) {
      changed.remove(random.nextInt(changed.size()));
    }
    changed.add(
        random.nextInt(changed.size()),
        Step.builder("INSPECT").id(id).duration(minutes(7)).build());
    return changed;
  }

  /** Every other station resumes its runs. */
  private static Shop revised(Shop shop, UnaryOperator<List<Step>> change) {
    return new Shop(
        shop.id(),
        shop.timeUnit(),
        shop.powerUnit(),
        shop.zone(),
        shop.stations().stream()
            .map(
                each ->
                    new Station(
                        each.id(),
                        each.machines(),
                        each.setups(),
                        shop.stations().indexOf(each) % 2 == 0,
                        null))
            .toList(),
        shop.routes().stream()
            .map(route -> new Route(route.id(), change.apply(route.steps())))
            .toList(),
        shop.resources(),
        shop.transportTime(),
        shop.tariff(),
        shop.policy());
  }
}
