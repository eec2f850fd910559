package org.salpa.bench.peers;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.salpa.bench.Instance;
import org.salpa.bench.Point;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchObserver;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.algorithm.multiobjective.omopso.OMOPSO;
import org.uma.jmetal.algorithm.multiobjective.omopso.OMOPSOBuilder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.NonUniformMutation;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.operator.mutation.impl.UniformMutation;
import org.uma.jmetal.operator.selection.impl.BinaryTournamentSelection;
import org.uma.jmetal.problem.doubleproblem.impl.AbstractDoubleProblem;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.JMetalLogger;
import org.uma.jmetal.util.comparator.RankingAndCrowdingDistanceComparator;
import org.uma.jmetal.util.evaluator.SolutionListEvaluator;
import org.uma.jmetal.util.evaluator.impl.MultiThreadedSolutionListEvaluator;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** The searches of the paper's study. All work on a random key for each lot, with PS decoding. */
public final class RandomKeys {
  private static final int POPULATION = PaperImssa.Settings.PUBLISHED.population();
  private static final int ARCHIVE = PaperImssa.Settings.PUBLISHED.archiveSize();
  private static final double DISTRIBUTION_INDEX = 20;
  private static final double PERTURBATION = 0.5;

  /** MSSA is IMSSA with uniform steps for its leaders, and without the neighbourhood search. */
  public static final PaperImssa.Settings MSSA =
      new PaperImssa.Settings(POPULATION, 0, ARCHIVE, RandomGenerator::nextDouble);

  static {
    JMetalLogger.logger.setLevel(Level.WARNING);
  }

  private final Instance instance;
  private final FlatProblem problem;

  public RandomKeys(Instance instance) {
    this.instance = instance;
    problem = new FlatProblem(instance.problem());
  }

  public List<Point> salpSwarm(PaperImssa.Settings settings, Budget budget, long seed) {
    return check(
        new PaperImssa(problem, settings, seed, BudgetTracker.of(budget, () -> false))
            .run(SearchObserver.NONE).stream().map(ParetoArchive.Member::solution));
  }

  /** jMetal's NSGA-II with its usual operators. Against a clock, it evaluates on all cores. */
  public List<Point> nsgaII(Budget budget, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    BudgetTracker tracker = BudgetTracker.of(budget, () -> false);
    SolutionListEvaluator<DoubleSolution> evaluator =
        budget instanceof Budget.Time
            ? new MultiThreadedSolutionListEvaluator<>(Runtime.getRuntime().availableProcessors())
            : new SequentialSolutionListEvaluator<>();
    NSGAII<DoubleSolution> search =
        new NSGAII<>(
            new Decoding(problem),
            Integer.MAX_VALUE,
            POPULATION,
            POPULATION,
            POPULATION,
            new SBXCrossover(0.9, DISTRIBUTION_INDEX),
            new PolynomialMutation(1.0 / problem.lotCount, DISTRIBUTION_INDEX),
            new BinaryTournamentSelection<>(new RankingAndCrowdingDistanceComparator<>()),
            evaluator) {
          @Override
          protected boolean isStoppingConditionReached() {
            while (tracker.evaluations() < evaluations) {
              tracker.countEvaluation();
            }
            return tracker.isSpent();
          }
        };
    search.run();
    return check(search.result().stream().map(RandomKeys::keys));
  }

  /** jMetal's OMOPSO, its variant of MOPSO. */
  public List<Point> mopso(int evaluations, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    int iterations = evaluations / POPULATION;
    double mutation = 1.0 / problem.lotCount;
    OMOPSO search =
        new OMOPSOBuilder(new Decoding(problem), new SequentialSolutionListEvaluator<>())
            .setSwarmSize(POPULATION)
            .setArchiveSize(ARCHIVE)
            .setMaxIterations(iterations)
            .setUniformMutation(new UniformMutation(mutation, PERTURBATION))
            .setNonUniformMutation(new NonUniformMutation(mutation, PERTURBATION, iterations))
            .build();
    search.run();
    return check(search.result().stream().map(RandomKeys::keys));
  }

  private List<Point> check(Stream<double[]> solutions) {
    PsDecoder decoder = new PsDecoder(problem);
    Timetable scratch = new Timetable(problem);
    // A population holds many copies of each point.
    ParetoArchive<double[]> front = new ParetoArchive<>();
    solutions.forEach(keys -> front.add(decoder.decode(keys, scratch), keys));
    return front.members().stream()
        .map(
            member ->
                instance.check(PlanBuilder.build(problem, decoder.timetable(member.solution()))))
        .toList();
  }

  private static double[] keys(DoubleSolution solution) {
    return solution.variables().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The shop as a problem of jMetal's. */
  private static final class Decoding extends AbstractDoubleProblem {
    private static final long serialVersionUID = 1;

    private final transient ThreadLocal<Function<double[], Score>> decoders;

    Decoding(FlatProblem problem) {
      numberOfObjectives(3);
      variableBounds(
          Collections.nCopies(problem.lotCount, 0.0), Collections.nCopies(problem.lotCount, 1.0));
      decoders =
          ThreadLocal.withInitial(
              () -> {
                PsDecoder decoder = new PsDecoder(problem);
                Timetable scratch = new Timetable(problem);
                return keys -> decoder.decode(keys, scratch);
              });
    }

    @Override
    public DoubleSolution evaluate(DoubleSolution solution) {
      Score score = decoders.get().apply(keys(solution));
      Arrays.setAll(solution.objectives(), score::objective);
      return solution;
    }
  }
}
