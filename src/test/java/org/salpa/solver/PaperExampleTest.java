package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Step;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.search.Budget;
import org.salpa.solver.swarm.LevyFlight;
import org.salpa.solver.swarm.SalpChain;

class PaperExampleTest {
  private static final PowerRating SECOND_STATION = new PowerRating(7, 1, null, 0, 0);

  private final Sketch sketch =
      new Sketch()
          .station("S1", new PowerRating(8, 2, null, 0, 0))
          .station("S2", 0, machine("A", SECOND_STATION), machine("B", SECOND_STATION))
          .lot("1", 0, 7.5, 1, route(2, 1, 3, 2))
          .lot("2", 0, 11.5, 1, route(2, 2, 2, 2, 2, 2))
          .lot("3", 0, 16, 1, route(2, 3, 2, 2));
  private final Problem problem = sketch.problem();

  @Test
  void psDecodingGivesThePublishedSchedule() {
    Plan plan =
        Solving.checked(problem, Solver.decode(problem, List.of("2", "3", "1")))
            .choose(Preference.BALANCED);

    assertThat(plan.objectives().makespan()).isEqualTo(17 * MINUTE);
    assertThat(plan.objectives().totalTardiness()).isEqualTo(10.0 * MINUTE);
    assertThat(plan.objectives().energy()).isCloseTo(242, within(1e-9));
    assertThat(sketch.describe(plan))
        .filteredOn(operation -> operation.contains("S1"))
        .containsExactly(
            "2.1 S1 0-2",
            "3.1 S1 2-4",
            "2.3 S1 4-6",
            "1.1 S1 6-8",
            "2.5 S1 8-10",
            "3.3 S1 10-12",
            "1.3 S1 12-15");
  }

  @Test
  void keysSortIntoTheLotOrder() {
    FlatProblem flat = new FlatProblem(problem);
    Timetable timetable = new PsDecoder(flat).timetable(new double[] {0.8147, 0.1270, 0.6324});

    assertThat(PlanChecker.requireValid(problem, PlanBuilder.build(flat, timetable)))
        .isEqualTo(Solver.decode(problem, List.of("2", "3", "1")).choose(Preference.BALANCED));
  }

  @Test
  void anOrderMustNameEachLotOnce() {
    assertThatThrownBy(() -> Solver.decode(problem, List.of("1", "2")))
        .hasMessage("the order leaves out lot \"3\"");
    assertThatThrownBy(() -> Solver.decode(problem, List.of("1", "1", "2")))
        .hasMessage("the order names lot \"1\" twice");
    assertThatThrownBy(() -> Solver.decode(problem, List.of("1", "2", "9")))
        .hasMessageContaining("not in the shop");
  }

  @Test
  void thePublishedAlgorithmFindsTheBestOfTheSixOrders() {
    Front front =
        Solving.front(
            SolveRequest.of(problem, new Budget.Iterations(5), Preference.BALANCED, 1, 1)
                .with(Algorithm.IMSSA_PAPER));

    for (String order : List.of("123", "132", "213", "231", "312", "321")) {
      Objectives decoded =
          Solver.decode(problem, List.of(order.split(""))).members().get(0).objectives();
      assertThat(front.members())
          .anyMatch(
              member ->
                  member.objectives().makespan() <= decoded.makespan()
                      && member.objectives().totalTardiness() <= decoded.totalTardiness());
    }
  }

  @Test
  void withoutSleepOrTariffEnergyFollowsFromTheMakespan() {
    // 218 of processing, and each machine idles whenever it is not busy: S1 for 15, S2 for 14.
    for (Front.Member member :
        Solving.front(Solving.request(problem, Preference.BALANCED, 3_000)).members()) {
      double makespan = (double) member.objectives().makespan() / MINUTE;
      assertThat(member.objectives().energy())
          .isCloseTo(218 + 2 * (makespan - 15) + (2 * makespan - 14), within(1e-9));
      assertThat(member.plan().sleeps()).isEmpty();
      assertThat(member.plan().operations()).noneMatch(Operation::deferred);
    }
  }

  @Test
  void mantegnasSigmaAndTheLeadersReachAreAsPublished() {
    assertThat(new LevyFlight(1.9).sigma()).isCloseTo(0.3338, within(1e-4));
    assertThat(SalpChain.reach(0)).isEqualTo(2);
    assertThat(SalpChain.reach(0.25)).isCloseTo(2 / Math.E, within(1e-12));
  }

  private static Step[] route(int... minutes) {
    Step[] steps = new Step[minutes.length];
    Arrays.setAll(steps, i -> step(i % 2 == 0 ? "S1" : "S2", minutes[i]));
    return steps;
  }
}
