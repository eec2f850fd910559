package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.LotReport.Type.ARRIVED;
import static org.salpa.floor.event.LotReport.Type.REWORKED;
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
import java.util.function.Supplier;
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
import org.salpa.floor.event.ModelChange;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.Line;
import org.salpa.simulation.Scenario;

/** A floor depends on its events and their times, not on their order or repetition. */
class FeedOrderTest {
  private static final long WALL = at(3000);
  private static final Set<Verdict.Kind> WAITING =
      EnumSet.of(Verdict.Kind.AWAITS_MODEL, Verdict.Kind.AWAITS_ARRIVAL, Verdict.Kind.UNKNOWN_NAME);

  @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
  void aShuffledAndDoubledFeedGivesTheSameFloor(@ForAll long seed) {
    Random random = new Random(seed);
    List<FloorEvent> feed = feed(random);
    List<FloorEvent> jumbled = new ArrayList<>(feed);
    jumbled.addAll(feed);
    Collections.shuffle(jumbled, random);

    Replanner shuffled = replay(jumbled);

    assertThat(Snapshot.of(shuffled.floor(), WALL))
        .isEqualTo(Snapshot.of(replay(feed).floor(), WALL));
    Publication plan = shuffled.repair(WALL);
    assertThat(PlanChecker.violations(plan.problem(), plan.plan())).isEmpty();
  }

  @Property(tries = 25, seed = "5", shrinking = ShrinkingMode.OFF)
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

  private static Replanner replay(List<FloorEvent> events) {
    Replanner replanner = Replanner.empty();
    List<FloorEvent> waiting = new ArrayList<>(events);
    for (int before = -1; waiting.size() != before; ) {
      before = waiting.size();
      waiting.removeIf(event -> !WAITING.contains(replanner.apply(event, WALL).kind()));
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
                    usual.arrivalWait()));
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
            .filter(event -> event instanceof LotReport report && report.type().isOnMachine())
            .map(LotReport.class::cast)
            .toList();
    feed.removeIf(event -> work.contains(event) && random.nextInt(10) == 0);
    for (int i = 0; i < 5; i++) {
      // Each is about real work and shares its time, since ties are where an order could show.
      Supplier<LotReport> near = () -> work.get(random.nextInt(work.size()));
      for (LotReport.Type type : LotReport.Type.values()) {
        feed.add(lotEvent("l" + feed.size(), type, near.get(), random));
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
                null));
      }
      LotReport to = near.get();
      StepId step = new StepId(to.lotId(), 31 - random.nextInt(2));
      for (Instruction.Action action :
          List.of(
              new Instruction.Replan(),
              new Instruction.Prefer(new Preference(1, i, 2)),
              new Instruction.SetPin(new Pin(step, "INSPECT-2", null)),
              new Instruction.Unpin(step))) {
        feed.add(new Instruction("c" + feed.size(), near.get().time(), action));
      }
      feed.add(new ModelChange(scenario.shop(), near.get().time(), feed.size()));
    }
    feed.sort(Comparator.comparingLong(FloorEvent::time));
    return feed;
  }

  private static LotReport lotEvent(String id, LotReport.Type type, LotReport near, Random random) {
    boolean hasStep =
        type.isOnMachine() || type == ARRIVED || type == REWORKED || type == LotReport.Type.SKIPPED;
    LotReport.Details details =
        new LotReport.Details(
            type == ARRIVED ? "tv" : null,
            List.of(),
            null,
            at(random.nextInt(2000)),
            random.nextBoolean() ? null : 2.0,
            null,
            "why");
    return new LotReport(
        id,
        near.lotId(),
        type,
        near.time(),
        hasStep ? near.step() : 0,
        type.isOnMachine() ? near.machineId() : "",
        details);
  }
}
