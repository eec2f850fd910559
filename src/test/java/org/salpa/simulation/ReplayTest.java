package org.salpa.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.replan.Search;
import org.salpa.solver.RandomProblems;
import org.salpa.solver.Solver;
import org.salpa.solver.Solving;
import org.salpa.solver.search.SearchObserver;

/** The simulated line and the plan run on one engine, so without noise they must agree. */
class ReplayTest {
  private static final List<Preference> PREFERENCES =
      List.of(Preference.BALANCED, Preference.MAKESPAN, Preference.TARDINESS, Preference.ENERGY);

  @Property(seed = "1", tries = 500)
  void aLineThatFollowsAPlanWithoutNoiseHasThePlansOwnTimes(@ForAll long seed) {
    Problem problem = RandomProblems.drawFresh(seed);
    Preference prefer = PREFERENCES.get(Math.floorMod(seed, PREFERENCES.size()));
    Plan plan =
        Solving.checked(
                problem, Solver.solve(Solving.request(problem, prefer, 200), SearchObserver.NONE))
            .choose(prefer);
    List<FloorEvent> events = new ArrayList<>();
    Line line =
        new Line(
            new Scenario(problem.shop(), problem.lots(), problem.now(), new Conditions(0, 1, 0, 0)),
            1,
            events::add);

    line.follow(plan.operations(), plan.sleeps());
    line.advanceTo(problem.now() + plan.objectives().makespan());

    assertThat(operations(events))
        .containsExactlyInAnyOrderElementsOf(
            plan.operations().stream()
                .map(
                    planned ->
                        new Operation(
                            planned.lotId(),
                            planned.step(),
                            planned.machineId(),
                            planned.start(),
                            planned.end()))
                .toList());
    assertThat(line.wip()).isZero();
  }

  @Property(seed = "2", tries = 300)
  void whatARuleDoesWithoutNoisePassesTheChecker(@ForAll long seed, @ForAll Rule.Kind kind) {
    Problem problem = RandomProblems.drawFresh(seed);
    List<FloorEvent> events = new ArrayList<>();
    Line line =
        new Line(
            new Scenario(problem.shop(), problem.lots(), problem.now(), new Conditions(0, 1, 0, 0)),
            1,
            events::add);

    line.follow(Rule.usual(kind).sleepingAfter(1));
    line.advanceTo(problem.now() + Duration.ofDays(30).toMillis());

    assertThat(
            PlanChecker.violations(problem, new PowerProfile(problem, operations(events)).toPlan()))
        .isEmpty();
  }

  @Property(seed = "3", tries = 60)
  void aTroubledLineGetsValidPlansAndCompletesItsLots(@ForAll long seed) {
    Problem problem = RandomProblems.drawFresh(seed);
    Scenario scenario =
        new Scenario(
            problem.shop().with(problem.shop().policy().on(Policy.Clock.EVENTS)),
            problem.lots(),
            problem.now(),
            new Conditions(0, 1, 0.3, 0.05));

    Outcome outcome =
        new Trial(scenario, seed, Duration.ofDays(3).toMillis())
            .replanning(
                new Trial.Searching(30, Duration.ofMinutes(30).toMillis()),
                Search::run,
                publication -> PlanChecker.requireValid(publication.problem(), publication.plan()));

    assertThat(outcome.completed()).isEqualTo(problem.lots().size());
  }

  private static List<Operation> operations(List<FloorEvent> events) {
    Map<StepId, Long> starts = new HashMap<>();
    List<Operation> operations = new ArrayList<>();
    for (FloorEvent event : events) {
      if (event instanceof LotReport report && report.isOnMachine()) {
        Long start =
            starts.put(new StepId(report.lotId(), report.step().position()), report.time());
        if (start != null) {
          operations.add(
              new Operation(
                  report.lotId(),
                  report.step().position(),
                  report.machineId(),
                  start,
                  report.time()));
        }
      }
    }
    return operations;
  }
}
