package org.salpa.solver.paper;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.ParetoArchive.Member;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchObserver;
import org.salpa.solver.swarm.LevyFlight;
import org.salpa.solver.swarm.SalpChain;

/**
 * IMSSA as published by Yao and Ye (2019), doi:10.3969/j.issn.1004-132X.2019.24.014. It runs on one
 * thread.
 *
 * <p>Our copy of the paper lacks its figures and some formulas. Three things are our reading: the
 * order of the steps in an iteration, that a leader's step has each sign with probability one half,
 * and that the Lévy step is Mantegna's.
 *
 * <p>Clamping, crowding and the roulettes are those of MSSA (Mirjalili et al. 2017), except that
 * only one of two members with equal objectives is kept, and a zero range is handled. Under a
 * budget of time or evaluations, t/tmax is the share that is spent.
 */
public final class PaperImssa {
  /** The paper's tmax. */
  public static final int ITERATIONS = 100;

  private static final double NEIGHBOUR_STEP = 0.01;

  /**
   * The algorithm's parameters.
   *
   * @param localSearches the paper's ls: neighbours tried for each archive member in an iteration
   * @param leaderStep how far a leader lands from the food, before scaling
   */
  public record Settings(
      int population,
      int localSearches,
      int archiveSize,
      ToDoubleFunction<RandomGenerator> leaderStep) {
    public static final Settings PUBLISHED = new Settings(150, 5, 100, new LevyFlight(1.9)::step);
  }

  private final Settings settings;
  private final RandomGenerator random;
  private final BudgetTracker tracker;
  private final PsDecoder decoder;
  private final Timetable scratch;
  private final SalpChain chain;
  private final ParetoArchive<double[]> archive = new ParetoArchive<>();

  public PaperImssa(FlatProblem problem, Settings settings, long seed, BudgetTracker tracker) {
    this.settings = settings;
    this.tracker = tracker;
    random = new SplittableRandom(seed);
    decoder = new PsDecoder(problem);
    scratch = new Timetable(problem);
    chain = new SalpChain(settings.population, problem.lotCount, random);
  }

  /** Searches until the budget is spent, and returns the random keys of the front. */
  public List<Member<double[]>> run(SearchObserver observer) {
    do {
      archiveSalps();
      searchNeighbourhoods();
      tracker.countIteration();
      double[] food = archive.drawFood(random).solution();
      chain.move(food, SalpChain.reach(tracker.progress()), settings.leaderStep, random);
      observer.report(tracker.progress(), archive);
    } while (!tracker.isSpent());
    return archive.members();
  }

  private void archiveSalps() {
    for (int i = 0; i < chain.size() && (archive.size() == 0 || !tracker.isSpent()); i++) {
      Score score = evaluate(chain.salp(i));
      if (archive.admits(score)) {
        archive.add(score, chain.salp(i).clone());
      }
    }
    archive.trim(settings.archiveSize, random);
  }

  private void searchNeighbourhoods() {
    for (Member<double[]> member : archive.members()) {
      Member<double[]> best = member;
      for (int attempt = 0; attempt < settings.localSearches && !tracker.isSpent(); attempt++) {
        double[] keys = neighbourOf(best.solution());
        Score score = evaluate(keys);
        if (score.dominates(best.score())) {
          best = new Member<>(score, keys);
          archive.add(score, keys);
        }
      }
    }
  }

  private double[] neighbourOf(double[] keys) {
    double[] neighbour = keys.clone();
    for (int j = 0; j < keys.length; j++) {
      if (random.nextInt(keys.length) == 0) {
        neighbour[j] = SalpChain.clamp(keys[j] + NEIGHBOUR_STEP * random.nextGaussian());
      }
    }
    return neighbour;
  }

  private Score evaluate(double[] keys) {
    tracker.countEvaluation();
    return decoder.decode(keys, scratch);
  }
}
