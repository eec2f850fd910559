package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.EquipmentState.STANDBY;
import static org.salpa.floor.event.LotReport.Type.SCRAPPED;
import static org.salpa.floor.event.LotReport.Type.STARTED;
import static org.salpa.replan.SmallShop.ROUTE;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.floor.Floor;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.StepName;
import org.salpa.model.Limits;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;

class AdmissionTest {
  private final SmallShop shop = new SmallShop();
  private final Floor floor = shop.replanner.floor();

  @Test
  void anEventWaitsForItsModelAndForItsLot() {
    LotReport start = LotReport.work("s", STARTED, at(1), new StepId("x", 1), "A-1");

    assertThat(Replanner.empty().apply(start, WALL).kind()).isEqualTo(Verdict.Kind.AWAITS_MODEL);
    assertThat(shop.apply(start).kind()).isEqualTo(Verdict.Kind.AWAITS_ARRIVAL);
    shop.arrive("x", 0);
    assertThat(shop.apply(start).kind()).isEqualTo(Verdict.Kind.APPLIED);
    assertThat(shop.apply(start).kind()).isEqualTo(Verdict.Kind.SUPERSEDED);
  }

  @Test
  void unknownNamesAreNamedWithTheirField() {
    shop.arrive("x", 0);

    assertThat(shop.start("x", 1, "B-2", 1).reason()).startsWith("machineId: unknown machine B-2");
    assertThat(shop.start("x", 3, "A-1", 1).reason())
        .isEqualTo("step: 3 is not one of the 2 steps of lot x");
    assertThat(shop.arrive("y", 1, List.of(step("C", 1))).reason())
        .startsWith("steps[0].station: unknown station C");
    assertThat(shop.arrive("y", 1, 3, 10, 1).reason()).startsWith("nextStep: 3");
  }

  @Test
  void aTimeFarInTheFutureMovesNoClock() {
    shop.arrive("x", 0);

    Verdict inMicroseconds =
        shop.apply(new MachineReport("m", "A-1", STANDBY, at(1) * 1000, null, null));

    assertThat(inMicroseconds.kind()).isEqualTo(Verdict.Kind.REFUSED);
    assertThat(shop.state("A-1", STANDBY, 31 * 24 * 60).reason()).contains("too far in the future");
    assertThat(floor.now(WALL)).isEqualTo(at(0));
    assertThat(shop.state("A-1", STANDBY, 30 * 24 * 60).kind()).isEqualTo(Verdict.Kind.APPLIED);
  }

  @Test
  void onTheWallClockADayOfSkewIsAllowed() {
    SmallShop live = new SmallShop(model(Policy.DEFAULT, ROUTE));

    assertThat(live.arrive("x", 10_000 + 24 * 60).kind()).isEqualTo(Verdict.Kind.APPLIED);
    assertThat(live.arrive("y", 10_001 + 24 * 60).kind()).isEqualTo(Verdict.Kind.REFUSED);
    assertThat(live.snapshot().problem().now()).isEqualTo(WALL);
  }

  @Test
  void theLatestModelWinsAndMovesNoClock() {
    shop.arrive("x", 5);
    Shop latest = model(policy(7, 0), ROUTE);
    shop.remodel(latest, 100);
    shop.repair();
    shop.remodel(model(policy(3, 0), ROUTE), 50);

    assertThat(floor.shop()).isEqualTo(latest);
    assertThat(floor.now(WALL)).isEqualTo(at(5));
    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void lateEventsDoNotReviveAFinishedLotEvenOnceItIsForgotten() {
    shop.arrive("x", 0);
    shop.finish("x", 2, "B-1", 30);
    shop.start("x", 2, "B-1", 10);
    shop.finish("x", 1, "A-1", 10);
    assertThat(floor.wip()).isZero();

    shop.passTimeTo(1031);
    floor.expire(WALL);

    assertThat(shop.start("x", 2, "B-1", 10).kind()).isEqualTo(Verdict.Kind.AWAITS_ARRIVAL);
    assertThat(shop.arrive("x", 0).reason()).contains("before the retention window");
    assertThat(floor.wip()).isZero();
  }

  @Test
  void aLaterArrivalBeginsANewLifeForTheId() {
    shop.arrive("x", 0);
    shop.report(SCRAPPED, "x", 5, null);
    shop.arrive("x", 6);

    assertThat(shop.repair().plan().operations()).hasSize(2);
  }

  @Test
  void stateStaysBoundedAndLotsInProcessAreKept() {
    shop.arrive("held", 0);
    List<Integer> sizes = new ArrayList<>();
    for (int lot = 1; lot <= 100; lot++) {
      String id = "x" + lot;
      shop.remodel(model(policy(0, 0), ROUTE), 100 * lot);
      shop.arrive(id, 100 * lot);
      shop.command(new Instruction.SetPin(id, StepName.at(2), "B-1", null), 100 * lot);
      shop.start(id, 2, "B-1", 100 * lot + 10);
      shop.finish(id, 2, "B-1", 100 * lot + 30);
      floor.expire(WALL);
      sizes.add(floor.retained().size());
    }

    assertThat(sizes.subList(20, 100)).containsOnly(sizes.get(20));
    assertThat(shop.snapshot().problem().lots()).extracting(Lot::id).containsExactly("held");
  }

  @Test
  void lotsPastTheLimitAreRefusedUntilOneLeaves() {
    for (int lot = 0; lot < Limits.LOTS.most(); lot++) {
      shop.arrive("x" + lot, 0);
    }

    assertThat(shop.arrive("extra", 0).reason()).contains("limit of 20000 lots");
    shop.report(SCRAPPED, "x0", 1, null);
    assertThat(shop.arrive("extra", 1).kind()).isEqualTo(Verdict.Kind.APPLIED);
  }

  @Test
  void operationsPastTheLimitAreRefused() {
    SmallShop deep = new SmallShop(model(policy(0, 0), Collections.nCopies(5000, step("A", 1))));
    for (int lot = 0; lot < 400; lot++) {
      assertThat(deep.arrive("x" + lot, 0).kind()).isEqualTo(Verdict.Kind.APPLIED);
    }

    assertThat(deep.arrive("extra", 0).reason()).contains("limit of 2000000 operations");
  }
}
