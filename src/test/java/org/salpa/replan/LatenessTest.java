package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.minutes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.salpa.floor.LotPast;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.kpi.Lateness;
import org.salpa.kpi.LatenessPart;
import org.salpa.kpi.LatenessPart.Cause;
import org.salpa.model.Preference;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.solver.RandomProblems;
import org.salpa.solver.Solving;
import org.salpa.testing.Plans;

class LatenessTest {
  private final SmallShop shop = new SmallShop();

  @Property(seed = "1", tries = 600)
  void thePartsAddUpToTheLateness(@ForAll long seed) {
    Problem problem = RandomProblems.draw(seed);
    Plan plan =
        Solving.best(
            Solving.request(problem, seed % 2 == 0 ? Preference.ENERGY : Preference.TARDINESS, 40));
    Random random = new Random(seed);
    Map<String, LotPast> pasts = new HashMap<>();
    problem.lots().stream()
        .filter(lot -> random.nextBoolean())
        .forEach(
            lot ->
                pasts.put(
                    lot.id(),
                    new LotPast(
                        problem.now() - minutes(random.nextInt(300)),
                        1 + random.nextInt(lot.nextStep()),
                        minutes(random.nextInt(60)))));
    Lateness lateness = new Lateness(problem, plan, pasts);

    Plans.byLot(plan)
        .forEach(
            (id, operations) -> {
              Lot lot = problem.lotsById().get(id);
              long end = operations.stream().mapToLong(Operation::end).max().orElseThrow();
              List<LatenessPart> parts = lateness.of(lot);
              parts.forEach(part -> Statistics.label("cause").collect(part.cause()));

              assertThat(parts.stream().mapToLong(LatenessPart::time).sum())
                  .isEqualTo(lot.due() == null ? 0 : Math.max(0, end - lot.due()));
              assertThat(parts).allMatch(part -> part.time() < 0 == (part.cause() == Cause.SLACK));
            });
    Statistics.label("cause")
        .coverage(
            seen ->
                Stream.of(Cause.values())
                    .forEach(cause -> seen.check(cause).count(count -> count > 0)));
  }

  @Test
  void aQueueIsNamedAndSlackIsSetAgainstIt() {
    shop.arrive("x", 0, 1, 35, 1);
    shop.arrive("y", 0, 1, 45, 1);

    // Alone, y would be done at 30. It waits 20 minutes for x.
    assertThat(parts("y")).containsExactly("queues at B 20", "slack in the due date -15");
    assertThat(parts("x")).isEmpty();
  }

  @Test
  void aDueDateBeforeTheWorkCanBeDoneWasNeverReachable() {
    shop.arrive("x", 0, 1, 18, 1);

    assertThat(parts("x")).containsExactly("a due date that was never reachable 12");
  }

  @Test
  void thePastIsSplitIntoHoldsAndOtherLostTime() {
    shop.arrive("x", 0, 1, 30, 1);
    shop.start("x", 1, "A-1", 7);
    shop.finish("x", 1, "A-1", 17);
    shop.report(LotReport.Type.HELD, "x", 20, "SPC");
    shop.report(LotReport.Type.RESUMED, "x", 60, null);
    shop.down("B-1", 60, 85);

    // It ends at 105. Of its first hour it worked 10 minutes and was held 40.
    assertThat(parts("x")).containsExactly("holds 40", "outages 25", "time already lost 10");
  }

  @Test
  void aQueueBehindHalfAStationIsHalfDueToTheOutage() {
    shop.down("A-2", 0, 500);
    shop.arrive("x", 0, 1, 25, 2);
    shop.arrive("y", 0, 1, 30, 1);

    assertThat(parts("y"))
        .containsExactlyInAnyOrder("queues at B 10", "queues at A 5", "outages 5");
  }

  private List<String> parts(String lotId) {
    shop.command(new Instruction.Replan(), 0);
    Publication plan = shop.repair();
    return new Lateness(plan.problem(), plan.plan(), plan.details().pasts())
        .of(shop.lot(lotId)).stream()
            .map(part -> part.label() + " " + part.time() / minutes(1))
            .toList();
  }
}
