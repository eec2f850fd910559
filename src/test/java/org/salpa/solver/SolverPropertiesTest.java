package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.Freeze;
import org.salpa.engine.queue.BucketQueues;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Readiness;
import org.salpa.model.problem.StepId;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.RollingSwarm;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.rolling.Window;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.swarm.DispatchDecoder;

/** Each seed stands for one of the {@link RandomProblems}. */
class SolverPropertiesTest {
  private static final List<Preference> PREFERENCES =
      List.of(Preference.BALANCED, Preference.MAKESPAN, Preference.TARDINESS, Preference.ENERGY);

  @Property(seed = "1", tries = 400)
  void anySalpDecodesToAValidPlanWithItsScore(@ForAll long seed) {
    Problem problem = RandomProblems.draw(seed);
    FlatProblem flat = new FlatProblem(problem);
    DispatchDecoder decoder = new DispatchDecoder(flat);
    Timetable timetable = new Timetable(flat);
    SplittableRandom random = new SplittableRandom(seed);

    for (int reuse = 0; reuse < 2; reuse++) {
      double[] salp = random.doubles(decoder.dimensions()).toArray();
      assertMatches(flat, decoder.decode(salp), decoder.timetable());
      assertMatches(flat, new PsDecoder(flat).decode(salp, timetable), timetable);
    }
  }

  @Property(seed = "2", tries = 400)
  void everyPlanOfAFrontIsValid(@ForAll long seed) {
    Problem problem = RandomProblems.draw(seed);
    SolveRequest request =
        Solving.request(problem, PREFERENCES.get(Math.floorMod(seed, PREFERENCES.size())), 400);

    assertThat(Solving.front(request).members()).isNotEmpty();
  }

  @Property(seed = "3", tries = 600)
  void anyPolicyMakesAValidPlanUnderTheFrozenListsOfAnotherProblem(
      @ForAll long seed, @ForAll boolean frozen, @ForAll boolean fed) {
    Problem drawn = RandomProblems.draw(seed);
    Problem problem =
        new Problem(
            drawn
                .shop()
                .with(
                    drawn
                        .shop()
                        .policy()
                        .withFreeze(frozen ? 20 * Sketch.MINUTE : 0)
                        .withHorizon(30 * Sketch.MINUTE)),
            drawn.now(),
            drawn.lots(),
            drawn.fixed(),
            drawn.conditions(),
            drawn.pins(),
            fed ? new Readiness(Sketch.MINUTE, Set.of("S1-1")) : Readiness.NONE,
            drawn.lots().stream()
                .map(Lot::id)
                .filter(id -> (id.hashCode() + seed) % 5 == 0)
                .collect(Collectors.toSet()));
    Plan stale =
        Solving.best(Solving.request(RandomProblems.draw(seed + 1), Preference.ENERGY, 30));
    SplittableRandom random = new SplittableRandom(seed);
    Salp salp =
        new Salp(
            Salp.USUAL.settings(),
            problem.lots().stream()
                .collect(Collectors.toMap(Lot::id, lot -> 3 * random.nextGaussian())));
    for (RuleSetting setting : RuleSetting.values()) {
      salp = salp.with(setting, salp.get(setting) * Math.exp(2 * random.nextGaussian()));
    }

    PolicyPlan plan = new PolicyPlan(Freeze.apply(problem, stale.operations()), fed, salp);

    long horizonEnd = problem.now() + 30 * Sketch.MINUTE;
    assertThat(PlanChecker.violations(problem, plan.whole())).isEmpty();
    assertThat(plan.near().startingBefore(horizonEnd))
        .containsExactlyInAnyOrderElementsOf(plan.whole().startingBefore(horizonEnd));
  }

  @Property(seed = "4", tries = 400)
  void aRollingSearchIsNeverWorseThanThePublishedPolicy(@ForAll long seed) {
    Problem problem = RandomProblems.draw(seed);
    RollingSwarm swarm =
        new RollingSwarm(
            Window.of(problem, Arrivals.NONE, Map.of()),
            Preference.BALANCED,
            Salp.USUAL,
            Salp.USUAL);

    RollingSwarm.Result found =
        swarm.search(
            List.of(),
            BudgetTracker.of(new Budget.Evaluations(60), () -> false),
            new SplittableRandom(seed));

    Plan before = new PolicyPlan(problem, false, Salp.USUAL).whole();
    Plan after =
        PlanChecker.requireValid(problem, new PolicyPlan(problem, false, found.best()).whole());
    assertThat(found.gain()).isNotNegative();
    assertThat(breaches(problem, after)).isLessThanOrEqualTo(breaches(problem, before));
  }

  @Property(seed = "5", tries = 200)
  void theArchiveHoldsNoDominatedScoreAndKeepsItsExtremes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ParetoArchive<Integer> archive = new ParetoArchive<>();
    List<Score> offered = new ArrayList<>();

    for (int i = 0; i < 80; i++) {
      int makespan = random.nextInt(20);
      int tardiness = random.nextInt(20);
      offered.add(new Score(makespan, tardiness, random.nextInt(5) - makespan - tardiness));
      archive.add(offered.get(i), i);
      archive.thin(6);
      for (Score score : archive.scores()) {
        assertThat(archive.scores()).filteredOn(other -> other.covers(score)).hasSize(1);
      }
    }

    for (int objective = 0; objective < 3; objective++) {
      assertThat(least(archive.scores(), objective)).isEqualTo(least(offered, objective));
    }
  }

  @Property(seed = "6", tries = 100)
  void bucketQueuesPopInTheOrderOfTheirKeys(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BucketQueues queues = new BucketQueues(2, 300, 8);
    long[] keys = new long[300];
    PriorityQueue<Long> expected = new PriorityQueue<>();

    for (int item = 0; item < 300 || !expected.isEmpty(); item++) {
      if (item < 300) {
        int key = random.nextInt(1024);
        queues.push(1, item, key, key / 4);
        keys[item] = key;
        expected.add((long) key);
      }
      if (random.nextInt(3) == 0) {
        assertThat(keys[queues.pop(1)]).isEqualTo(expected.poll());
      }
      assertThat(queues.isEmpty(1)).isEqualTo(expected.isEmpty());
    }
  }

  private static void assertMatches(FlatProblem flat, Score score, Timetable timetable) {
    Plan plan = PlanChecker.requireValid(flat.source, PlanBuilder.build(flat, timetable));
    assertThat(score.vector())
        .containsExactly(
            plan.objectives().vector(flat.source.shop().energyObjective()), within(1e-6));
    assertThat(score.breaches()).isEqualTo(breaches(flat.source, plan));
    assertThat(BatchRun.belowMin(plan, flat.source)).hasSize(score.shortBatches());
  }

  private static long breaches(Problem problem, Plan plan) {
    Map<StepId, Long> starts =
        plan.operations().stream().collect(Collectors.toMap(Operation::id, Operation::start));
    return WaitBreach.in(plan, problem).size()
        + problem.pins().stream()
            .filter(pin -> pin.start() != null && starts.get(pin.step()) > pin.start())
            .count();
  }

  private static double least(List<Score> scores, int objective) {
    return scores.stream().mapToDouble(score -> score.objective(objective)).min().orElseThrow();
  }
}
