package org.salpa.bench.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.random.RandomGenerator;
import org.salpa.bench.Instance;
import org.salpa.bench.Point;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.SearchObserver;
import org.salpa.solver.swarm.Seeds;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.algorithm.multiobjective.omopso.OMOPSO;
import org.uma.jmetal.algorithm.multiobjective.omopso.OMOPSOBuilder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.NonUniformMutation;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.operator.mutation.impl.UniformMutation;
import org.uma.jmetal.operator.selection.impl.BinaryTournamentSelection;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.JMetalLogger;
import org.uma.jmetal.util.comparator.RankingAndCrowdingDistanceComparator;
import org.uma.jmetal.util.evaluator.SolutionListEvaluator;
import org.uma.jmetal.util.evaluator.impl.MultiThreadedSolutionListEvaluator;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** Searches on vectors of random keys. All but one have the paper's decoder and settings. */
public final class RandomKeys {
  private static final int POPULATION = PaperImssa.Settings.PUBLISHED.population();
  private static final int ARCHIVE = PaperImssa.Settings.PUBLISHED.archiveSize();

  /** jMetal's usual size. */
  private static final int SEEDED_POPULATION = 100;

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
  private final KeyProblem published;

  public RandomKeys(Instance instance) {
    this.instance = instance;
    problem = new FlatProblem(instance.problem());
    published = KeyProblem.asPublished(instance, problem);
  }

  public List<Point> salpSwarm(PaperImssa.Settings settings, Budget budget, long seed) {
    return published.check(
        new PaperImssa(problem, settings, seed, BudgetTracker.of(budget, () -> false))
            .run(SearchObserver.NONE).stream().map(ParetoArchive.Member::solution));
  }

  public List<Point> nsgaII(Budget budget, long seed) {
    return nsgaII(published, POPULATION, List.of(), budget, seed);
  }

  /** NSGA-II with the decoder and the seeds of Salpa's swarm, so that only the search differs. */
  public List<Point> seededNsgaII(Budget budget, long seed) {
    Seeds seeds = new Seeds(problem);
    List<Supplier<double[]>> rules = new ArrayList<>(List.of(seeds::weightedDueDate));
    rules.addAll(seeds.forTardiness());
    rules.addAll(seeds.forMakespan());
    return nsgaII(
        KeyProblem.dispatching(instance, problem), SEEDED_POPULATION, rules, budget, seed);
  }

  /** jMetal's NSGA-II with its usual operators. Against a clock, it evaluates on all cores. */
  private static List<Point> nsgaII(
      KeyProblem keys, int population, List<Supplier<double[]>> seeds, Budget budget, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    BudgetTracker tracker = BudgetTracker.of(budget, () -> false);
    SolutionListEvaluator<DoubleSolution> evaluator =
        budget instanceof Budget.Time
            ? new MultiThreadedSolutionListEvaluator<>(Runtime.getRuntime().availableProcessors())
            : new SequentialSolutionListEvaluator<>();
    NSGAII<DoubleSolution> search =
        new NSGAII<>(
            keys,
            Integer.MAX_VALUE,
            population,
            population,
            population,
            new SBXCrossover(0.9, DISTRIBUTION_INDEX),
            new PolynomialMutation(1.0 / keys.numberOfVariables(), DISTRIBUTION_INDEX),
            new BinaryTournamentSelection<>(new RankingAndCrowdingDistanceComparator<>()),
            evaluator) {
          @Override
          protected List<DoubleSolution> createInitialPopulation() {
            List<DoubleSolution> first = super.createInitialPopulation();
            for (int i = 0; i < seeds.size(); i++) {
              Collections.copy(
                  first.get(i).variables(), Arrays.stream(seeds.get(i).get()).boxed().toList());
            }
            return first;
          }

          @Override
          protected boolean isStoppingConditionReached() {
            while (tracker.evaluations() < evaluations) {
              tracker.countEvaluation();
            }
            return tracker.isSpent();
          }
        };
    search.run();
    return keys.check(search.result().stream().map(KeyProblem::keys));
  }

  /** jMetal's OMOPSO, its variant of MOPSO. */
  public List<Point> mopso(int evaluations, long seed) {
    JMetalRandom.getInstance().setSeed(seed);
    int iterations = evaluations / POPULATION;
    double mutation = 1.0 / problem.lotCount;
    OMOPSO search =
        new OMOPSOBuilder(published, new SequentialSolutionListEvaluator<>())
            .setSwarmSize(POPULATION)
            .setArchiveSize(ARCHIVE)
            .setMaxIterations(iterations)
            .setUniformMutation(new UniformMutation(mutation, PERTURBATION))
            .setNonUniformMutation(new NonUniformMutation(mutation, PERTURBATION, iterations))
            .build();
    search.run();
    return published.check(search.result().stream().map(KeyProblem::keys));
  }
}
