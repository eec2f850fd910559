package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.model.Preference.BALANCED;
import static org.salpa.model.Preference.MAKESPAN;
import static org.salpa.model.Preference.TARDINESS;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.step;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Sketch;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchObserver;

@Timeout(120)
class SolverTest {
  private static final Budget ENDLESS = new Budget.Evaluations(Long.MAX_VALUE / 2);

  private final Problem line = Solving.busyLine(12, SLEEPER).problem();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aSeedAndAThreadCountFixTheResult(int threads) {
    SolveRequest request =
        SolveRequest.of(line, new Budget.Evaluations(3_001), BALANCED, 7, threads);

    Front front = Solving.front(request);

    assertThat(plans(Solving.front(request))).isEqualTo(plans(front));
    assertThat(front.evaluations()).isEqualTo(3_001);
  }

  @Test
  void anotherSeedSearchesDifferently() {
    Budget budget = new Budget.Evaluations(1_000);

    assertThat(plans(Solving.front(SolveRequest.of(line, budget, BALANCED, 1, 1))))
        .isNotEqualTo(plans(Solving.front(SolveRequest.of(line, budget, BALANCED, 2, 1))));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aCancelledSearchReturnsWhatItHas(Algorithm algorithm) {
    AtomicInteger asked = new AtomicInteger();
    SearchObserver impatient =
        new SearchObserver() {
          @Override
          public boolean isCancelled() {
            return asked.incrementAndGet() > 500;
          }
        };

    Front front =
        Solving.front(SolveRequest.of(line, ENDLESS, BALANCED, 1, 2).with(algorithm), impatient);

    assertThat(front.members()).isNotEmpty();
    assertThat(front.evaluations()).isBetween(2L, 501L);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aBudgetOfNoTimeStillGivesAPlan(Algorithm algorithm) {
    Budget none = new Budget.Time(Duration.ZERO, () -> 0);

    assertThat(Solving.front(SolveRequest.of(line, none, BALANCED, 1, 2).with(algorithm)).members())
        .hasSize(1);
  }

  @Test
  void theSearchEndsWhenTheCallersClockSaysSo() {
    AtomicLong ticks = new AtomicLong();
    Budget budget = new Budget.Time(Duration.ofNanos(5_000), ticks::incrementAndGet);

    Solving.front(SolveRequest.of(line, budget, BALANCED, 1, 1));

    assertThat(ticks.get()).isBetween(4_900L, 5_100L);
  }

  @Test
  void progressRisesToTheEnd() {
    List<Double> shares = new ArrayList<>();
    SearchObserver observer =
        new SearchObserver() {
          @Override
          public void progress(double share, List<Score> front) {
            assertThat(front).isNotEmpty();
            shares.add(share);
          }
        };

    Solving.front(Solving.request(line, BALANCED, 4_000), observer);

    assertThat(shares).hasSizeGreaterThan(10).endsWith(1.0);
    assertThat(shares).map(share -> Math.round(100 * share)).isSorted();
  }

  @Test
  void anEmptyProblemNeedsNoSearch() {
    Problem empty = new Sketch().station("S", ALWAYS_ON).problem();

    Front front = Solving.front(SolveRequest.of(empty, ENDLESS, BALANCED, 1, 2));

    assertThat(front.evaluations()).isZero();
    assertThat(front.choose(BALANCED).objectives()).isEqualTo(new Objectives(0, 0, 0));
  }

  @Test
  void aFullyFixedProblemNeedsNoSearch() {
    Sketch sketch = new Sketch().station("S", ALWAYS_ON).lot("A", 0, 3, 2, step("S", 5));
    sketch.fix(sketch.operation("A", 1, "S", 0, 5));

    Front front = Solving.front(SolveRequest.of(sketch.problem(), ENDLESS, BALANCED, 1, 2));

    assertThat(front.evaluations()).isZero();
    assertThat(front.choose(BALANCED).objectives().totalTardiness()).isEqualTo(4.0 * MINUTE);
  }

  @Test
  void imssaDoesNotCountIterations() {
    SolveRequest request = SolveRequest.of(line, new Budget.Iterations(3), BALANCED, 1, 1);

    assertThatThrownBy(() -> Solving.front(request)).isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEEDS", "SWARM", "ANNEALING"})
  void eachPartAloneBeatsTheRandomPlanThatNoPartGives(SearchMethod part) {
    assertThat(tardinessWith(Set.of(part))).isLessThan(tardinessWith(Set.of()));
  }

  @Test
  void imssaBeatsThePublishedAlgorithmAtEqualEvaluations() {
    SolveRequest request =
        Solving.request(Solving.busyLine(30, ALWAYS_ON).problem(), BALANCED, 4_000);

    Front ours = Solving.front(request);
    Front published = Solving.front(request.with(Algorithm.IMSSA_PAPER));

    assertThat(ours.choose(MAKESPAN).objectives().makespan())
        .isLessThan(published.choose(MAKESPAN).objectives().makespan());
    assertThat(ours.choose(TARDINESS).objectives().totalTardiness())
        .isLessThan(published.choose(TARDINESS).objectives().totalTardiness());
  }

  /** Each machine's time is cut into pieces and dealt to the lots, so 600 is the optimum. */
  @Test
  void aJobShopWithoutSlackIsPlannedOptimally() {
    SplittableRandom random = new SplittableRandom(1);
    Sketch sketch = new Sketch();
    List<List<Step>> routes = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      sketch.station("S" + i, ALWAYS_ON);
      routes.add(new ArrayList<>());
    }
    for (int time = 0, piece; time < 600; time += piece) {
      piece = Math.min(600 - time, random.nextInt(1, 30));
      Collections.shuffle(routes, new Random(time));
      for (int i = 0; i < routes.size(); i++) {
        routes.get(i).add(step("S" + i, piece));
      }
    }
    for (int i = 0; i < routes.size(); i++) {
      sketch.lot("L" + i, routes.get(i).toArray(Step[]::new));
    }

    assertThat(Solving.best(sketch, MAKESPAN).objectives().makespan()).isEqualTo(600 * MINUTE);
  }

  @Test
  void aFlowLineWithManyMachinesIsPackedTighterThanByItsRules() {
    SplittableRandom random = new SplittableRandom(1);
    Sketch sketch = new Sketch();
    List<String> stations = List.of("A", "B", "C", "D");
    for (String id : stations) {
      sketch.station(
          id,
          0,
          Stream.of(1, 2, 3).map(m -> Sketch.machine(id + m, ALWAYS_ON)).toArray(Machine[]::new));
    }
    for (int lot = 0; lot < 30; lot++) {
      sketch.lot(
          "L" + lot,
          stations.stream().map(id -> step(id, random.nextInt(1, 100))).toArray(Step[]::new));
    }
    SolveRequest request = Solving.request(sketch.problem(), MAKESPAN, 10_000);
    // Enough evaluations for the rules, and too few for a pass of the beam search.
    Front byRules =
        Solver.solve(
            Solving.request(sketch.problem(), MAKESPAN, 20),
            SearchObserver.NONE,
            Set.of(SearchMethod.SEEDS));

    assertThat((double) Solving.best(request).objectives().makespan())
        .isLessThan(0.98 * (double) byRules.members().get(0).objectives().makespan());
  }

  private double tardinessWith(Set<SearchMethod> parts) {
    Front front = Solver.solve(Solving.request(line, TARDINESS, 500), SearchObserver.NONE, parts);
    return Solving.checked(line, front).choose(TARDINESS).objectives().totalTardiness();
  }

  private static List<Plan> plans(Front front) {
    return front.members().stream().map(Front.Member::plan).toList();
  }
}
