package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.EquipmentState.SLEEPING;
import static org.salpa.floor.event.EquipmentState.STANDBY;
import static org.salpa.floor.event.LotReport.Type.HELD;
import static org.salpa.replan.SmallShop.ROUTE;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.order;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.floor.Floor;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.StepName;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.solver.search.SearchObserver;

class ReplannerTest {
  private SmallShop shop = new SmallShop();

  @Test
  void progressThatMatchesThePlanTriggersNothing() {
    shop.arrive("x", 0);
    shop.repair();

    shop.start("x", 1, "A-1", 1);
    shop.finish("x", 1, "A-1", 15);
    shop.start("x", 2, "B-1", 15);
    shop.replanner.checkClock(WALL);

    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void aFinishPastTheDriftTriggersARepair() {
    shop.arrive("x", 0);
    shop.repair();
    shop.start("x", 1, "A-1", 0);
    shop.finish("x", 1, "A-1", 15.1);

    assertThat(shop.replanner.pendingRepair()).contains(Cause.DRIFT);
  }

  @Test
  void aReportThatThePlanOvertookIsHeldToATenthOfItsOperation() {
    shop.arrive("x", 0);
    shop.arrive("y", 0);
    shop.down("B-1", 3, 50);
    Publication plan = shop.repair();

    shop.start("x", 1, find(plan, "x", 1).machineId(), 2);
    assertThat(shop.replanner.pendingRepair()).isEmpty();
    shop.start("y", 1, find(plan, "y", 1).machineId(), 1.9);
    assertThat(shop.replanner.pendingRepair()).contains(Cause.LOT);
  }

  @Test
  void silenceIsDriftToo() {
    shop.arrive("x", 0);
    shop.repair();

    shop.passTimeTo(5);
    assertThat(shop.replanner.pendingRepair()).isEmpty();
    shop.passTimeTo(5.1);
    assertThat(shop.replanner.pendingRepair()).contains(Cause.DRIFT);
  }

  @Test
  void thePeriodTriggersARepairUnlessTheShopIsEmpty() {
    shop.repair();
    shop.passTimeTo(100);
    assertThat(shop.replanner.pendingRepair()).isEmpty();

    shop.arrive("x", 100, List.of(step("A", 200)));
    shop.repair();
    shop.start("x", 1, "A-1", 100);
    shop.passTimeTo(159);
    assertThat(shop.replanner.pendingRepair()).isEmpty();
    shop.passTimeTo(160);
    assertThat(shop.replanner.pendingRepair()).contains(Cause.PERIODIC);
  }

  @Test
  void aPlannedSleepAndItsWakingTriggerNothing() {
    shop.arrive("x", 0, List.of(step("A", 50), step("B", 20)));
    assertThat(shop.repair().plan().sleeps())
        .containsExactly(new MachineSpan("B-1", at(0), at(45)));

    shop.state("B-1", SLEEPING, 0);
    shop.state("B-1", STANDBY, 50);

    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void aBurstIsOnePlanThatItsMostUrgentCauseNames() {
    long first = shop.repair().version();
    shop.arrive("x", 0);
    shop.command(new Instruction.Replan(), 0);
    assertThat(shop.replanner.pendingRepair()).contains(Cause.COMMAND);
    shop.down("A-1", 0, 9);

    Publication plan = shop.repair();

    assertThat(plan.cause()).isEqualTo(Cause.MACHINE);
    assertThat(plan.version()).isEqualTo(first + 1);
    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void aRepairDoesNotPutAnUrgentArrivalLast() {
    IntStream.range(0, 20).forEach(lot -> shop.arrive("steady-" + lot, 0));
    shop.repair();
    shop.arrive("urgent", 0, 1, 60, 1);

    assertThat(shop.repair().plan().objectives().totalTardiness()).isZero();
  }

  @Test
  void noMachineWaitsForALotThatIsNotComing() {
    shop.arrive("first", 0, 1, 30, 1);
    shop.arrive("second", 0, 1, 500, 1);
    Publication plan = shop.repair();
    shop.start("first", 1, find(plan, "first", 1).machineId(), 0);
    shop.start("second", 1, find(plan, "second", 1).machineId(), 0);
    shop.down(find(plan, "first", 1).machineId(), 9, 100);

    assertThat(order(plan, "B-1")).containsExactly("first", "second");
    assertThat(find(shop.repair(), "second", 2).start()).isEqualTo(at(10));
  }

  @Test
  void aSearchImprovesOnTheRepair() {
    Publication repaired = queueInTheWrongOrder(0, 0.005);

    Publication improved = shop.finish(shop.search()).orElseThrow();

    assertThat(order(repaired, "B-1")).containsExactly("a", "b", "c");
    assertThat(order(improved, "B-1")).startsWith("c");
    assertThat(improved.cause()).isEqualTo(Cause.IMPROVED);
    assertThat(improved.plan().objectives().totalTardiness()).isZero();
    assertThat(improved.moved()).contains(new StepId("c", 2));
    assertThat(improved.front()).contains(improved.plan().objectives());
    assertThat(shop.replanner.beginSearch(WALL)).isEmpty();
  }

  @Test
  void frozenWorkKeepsItsPlace() {
    queueInTheWrongOrder(15, 0.005);

    assertThat(order(shop.finish(shop.search()).orElseThrow(), "B-1"))
        .containsExactly("a", "c", "b");
  }

  @Test
  void aGainBelowTheMarginIsNotPublished() {
    // With "a" frozen, tardiness can fall from 40 to 20: a third of the 60-minute plan.
    queueInTheWrongOrder(15, 0.34);
    assertThat(shop.finish(shop.search())).isEmpty();

    queueInTheWrongOrder(15, 0.33);
    assertThat(shop.finish(shop.search())).isPresent();
  }

  @Test
  void underUncertaintyALotThatIsOnlyJustOnTimeIsBroughtForward() {
    assertThat(searchWithNoLotLate(0)).isEmpty();
    assertThat(order(searchWithNoLotLate(0.3).orElseThrow(), "B-1")).containsExactly("tight", "a");
  }

  private Optional<Publication> searchWithNoLotLate(double uncertainty) {
    shop = new SmallShop(model(policy(0, 0.005, uncertainty), ROUTE));
    shop.arrive("a", 0, 2, 150, 1);
    shop.arrive("tight", 0, 2, 40, 10);
    shop.publishKeys(Map.of("tight", 9.0));
    assertThat(shop.repair().plan().objectives().totalTardiness()).isZero();
    return shop.finish(shop.search());
  }

  @Test
  void aNewPreferenceNeedsNoMargin() {
    queueInTheWrongOrder(0, 10);
    shop.command(new Instruction.Prefer(new Preference(1, 9, 0)), 0);

    assertThat(shop.repair().snapshot().prefer()).isEqualTo(new Preference(1, 9, 0));
    assertThat(order(shop.finish(shop.search()).orElseThrow(), "B-1")).startsWith("c");
  }

  @Test
  void aSurveyShowsTradeOffsThatOnlyANewPreferenceTakes() {
    queueForAFastOrAFrugalMachine();

    Search.Result prompt = shop.survey();
    Objectives chosen = prompt.front().get(prompt.chosen());
    assertThat(chosen.totalTardiness()).isEqualTo((double) minutes(50));
    assertThat(prompt.front()).anyMatch(other -> other.energy() < chosen.energy() / 4);

    shop.finish(prompt);
    shop.command(new Instruction.Prefer(Preference.ENERGY), 0);
    shop.repair();
    assertThat(order(shop.finish(shop.survey()).orElseThrow(), "slow")).hasSize(4);
  }

  @Test
  void aSearchThatIsCutShortStillShowsATradeOff() {
    queueForAFastOrAFrugalMachine();

    Search.Result cut =
        shop.survey(
            new SearchObserver() {
              @Override
              public boolean isCancelled() {
                return true;
              }
            });

    assertThat(cut.front()).hasSizeGreaterThan(1);
  }

  @Test
  void aResultForAnOldPreferenceIsDropped() {
    queueInTheWrongOrder(0, 0.005);
    Search.Result result = shop.search();
    shop.command(new Instruction.Prefer(Preference.ENERGY), 0);

    assertThat(shop.finish(result)).isEmpty();
  }

  @Test
  void aResultIsFittedToWhatHappenedDuringItsSearch() {
    queueInTheWrongOrder(0, 0.005);
    Search.Result result = shop.search();
    shop.start("a", 2, "B-1", 1);
    shop.arrive("d", 2);
    shop.down("A-1", 2, 500);
    shop.repair();

    Publication improved = shop.finish(result).orElseThrow();

    assertThat(find(improved, "a", 2).start()).isEqualTo(at(1));
    assertThat(order(improved, "B-1")).containsExactly("a", "c", "b", "d");
    assertThat(order(improved, "A-2")).containsExactly("d");
  }

  @Test
  void aPinFixesMachineAndStartUntilItIsLifted() {
    shop.arrive("x", 0);
    shop.repair();
    shop.pin("x", 1, "A-2", at(30));
    Publication pinned = shop.repair();
    shop.command(new Instruction.Unpin("x", StepName.at(1)), 1);

    assertThat(find(pinned, "x", 1))
        .returns("A-2", Operation::machineId)
        .returns(at(30), Operation::start);
    assertThat(pinned.brokenPins()).isEmpty();
    assertThat(find(shop.repair(), "x", 1).start()).isEqualTo(at(1));
  }

  @Test
  void pinsThatCannotBeKeptAreReported() {
    List.of("w", "x", "y", "z").forEach(lot -> shop.arrive(lot, 0));
    shop.pin("w", 1, "B-1", null);
    shop.pin("x", 2, "B-1", at(5));
    shop.pin("y", 1, "A-2", null);
    shop.start("y", 1, "A-1", 0);
    shop.pin("z", 1, "A-1", null);
    shop.report(HELD, "z", 0, null);

    Map<StepId, String> broken = shop.repair().brokenPins();

    assertThat(broken)
        .containsEntry(new StepId("w", 1), "machine B-1 cannot run this step")
        .containsEntry(new StepId("y", 1), "it has started on A-1")
        .containsEntry(new StepId("z", 1), "the lot is not planned: held");
    assertThat(broken.get(new StepId("x", 2)))
        .startsWith("it cannot start at 2026-01-05T00:05:00Z");
  }

  @Test
  void aRestartKeepsTheVersionThePolicyAndWhatIsPending() {
    Publication before = queueInTheWrongOrder(0, 0.005);
    shop.down("B-1", 0, 3);
    Floor floor = new Floor(shop.replanner.floor().marks());
    shop.replanner.floor().retained().forEach(floor::record);

    Publication after =
        new Replanner(floor, shop.replanner.memo(), before.lists(), shop.replanner.learned(), WALL)
            .repair(WALL);

    PlanChecker.requireValid(after.problem(), after.plan());
    assertThat(after)
        .returns(before.version() + 1, Publication::version)
        .returns(Cause.MACHINE, Publication::cause);
    assertThat(order(after, "B-1")).containsExactly("a", "b", "c");
  }

  /**
   * Three lots wait for B, and the last of them is due at 20. The published policy has that lot
   * last, as if an earlier search had had a reason.
   */
  private Publication queueInTheWrongOrder(int freeze, double margin) {
    shop = new SmallShop(model(policy(freeze, margin), ROUTE));
    shop.arrive("a", 0, 2, 100, 1);
    shop.arrive("b", 0, 2, 200, 1);
    shop.arrive("c", 0, 2, 20, 1);
    shop.publishKeys(Map.of("c", 12.0));
    return shop.repair();
  }

  private void queueForAFastOrAFrugalMachine() {
    Machine fast = new Machine("fast", new PowerRating(600, 0, null, 0, 0), List.of());
    Machine slow = new Machine("slow", new PowerRating(20, 0, null, 0, 0), List.of());
    Step step =
        Step.builder("S")
            .durationByMachine(Map.of("fast", minutes(10), "slow", minutes(30)))
            .build();
    shop =
        new SmallShop(
            model(
                policy(0, 0.005),
                List.of(step),
                new Station("S", List.of(fast, slow), SetupTable.NONE)));
    List.of("a", "b", "c", "d").forEach(lot -> shop.arrive(lot, 0, 1, 10, 1));
    shop.repair();
  }
}
