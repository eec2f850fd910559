package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.order;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Pin;

/** Lots x and y meet at B-1, where x goes first. Each command can be undone. */
class DecisionsTest {
  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void planTwoLots() {
    shop.arrive("x", 0, 1, 35, 1);
    shop.arrive("y", 0, 1, 45, 1);
    shop.repair();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'type':'PLANNER_HOLD','lotId':'x' | y
      'type':'EXPEDITE','lotId':'y' | y x
      'type':'SET_DUE','lotId':'x','due':'2026-01-06T00:00:00Z' | y x
      'type':'PIN','lotId':'x','step':2,'machineId':'B-1','start':'2026-01-05T02:00:00Z' | y x
      'type':'PLAN_LOT','lotId':'z','route':'r' | x y z
      'type':'ADD_DOWNTIME','machineId':'B-1','start':'2026-01-05T00:35:00Z','end':'2026-01-05T01:00:00Z' | x y
      """)
  void aCommandOutlastsARestartAndItsUndoingLeavesNoTrace(String members, String order) {
    Snapshot before = shop.snapshot();

    assertThat(shop.send(0, members)).isEqualTo(Verdict.APPLIED);
    shop.restart();
    Publication plan = shop.repair();
    assertThat(plan.snapshot()).isNotEqualTo(before);
    assertThat(order(plan, "B-1")).containsExactly(order.split(" "));

    undoLatest(plan, 0);
    shop.restart();
    plan = shop.repair();
    assertThat(plan.snapshot()).isEqualTo(before);
    assertThat(plan.details().decisions()).isEmpty();
  }

  @Test
  void undoingAnUnpinBringsThePinBack() {
    shop.pin("x", 1, "A-2", null);
    shop.send(1, "'type':'UNPIN','lotId':'x','step':1");
    Publication plan = shop.repair();
    assertThat(plan.problem().pins()).isEmpty();

    undoLatest(plan, 2);
    assertThat(shop.repair().problem().pins()).extracting(Pin::machineId).containsExactly("A-2");
  }

  @Test
  void aPlannersResumeOverridesOnlyTheHoldsSetBeforeIt() {
    shop.report(LotReport.Type.HELD, "x", 1, "SPC");
    shop.command(new Instruction.PlannerResume("x"), 2);
    assertThat(shop.snapshot().unplanned()).isEmpty();

    shop.report(LotReport.Type.RESUMED, "x", 3, null);
    shop.report(LotReport.Type.HELD, "x", 4, "particles");
    assertThat(shop.snapshot().unplanned()).containsOnlyKeys("x");
  }

  @Test
  void theMesCannotResumeAPlannersHold() {
    shop.command(new Instruction.PlannerHold("x"), 1);
    shop.report(LotReport.Type.RESUMED, "x", 2, null);

    assertThat(shop.snapshot().unplanned()).containsEntry("x", "held by a planner");
  }

  @Test
  void aDueDateStandsUntilTheMesChangesItsOwn() {
    shop.command(new Instruction.SetDue("x", at(500)), 1);
    shop.update("x", 2, at(35), 2.0);
    assertThat(shop.lot("x").due()).isEqualTo(at(500));

    shop.update("x", 3, at(70), null);
    assertThat(shop.lot("x").due()).isEqualTo(at(70));
  }

  @Test
  void aLotThatTheMesHasAnnouncedSurvivesTheUndoingOfItsPlanning() {
    shop.command(new Instruction.PlanLot("z", "r", null, 1, 1), 1);
    Publication plan = shop.repair();
    shop.arrive("z", 2);

    undoLatest(plan, 3);
    assertThat(shop.snapshot().wip()).isEqualTo(3);
  }

  @Test
  void anUnknownCommandCannotBeUndone() {
    assertThat(shop.command(new Instruction.Undo("never-sent"), 1).reason()).contains("never-sent");
  }

  private void undoLatest(Publication plan, int minute) {
    String latest = plan.details().decisions().get(0).command().eventId();
    assertThat(shop.command(new Instruction.Undo(latest), minute)).isEqualTo(Verdict.APPLIED);
  }
}
