package org.salpa.bench.quality;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.peers.CpSat;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.peers.RandomKeys;
import org.salpa.bench.peers.Rule;
import org.salpa.bench.peers.timefold.Timefold;
import org.salpa.bench.quality.Contest.Round;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopWriter;
import org.salpa.solver.search.Budget;

/** Salpa against its peers on the re-entrant hybrid flow shops. */
public final class ReentrantPart implements Part {
  private static final String IMSSA = "imssa";
  private static final String PAPER = "imssa-paper";
  private static final String NSGA_II = "NSGA-II";
  private static final String CP_SAT = "CP-SAT";
  private static final String TIMEFOLD = "Timefold";
  private static final String RULES = "best rule";
  private static final List<String> SHOWN = List.of(IMSSA, CP_SAT, TIMEFOLD, RULES, NSGA_II, PAPER);

  /** How many times Salpa's time CP-SAT and Timefold get, for each objective. */
  private static final int HEAD_START = 10;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Contest contest = new Contest();
    for (Reference reference : Reference.read(bench)) {
      contest.add(
          new Round(
              reference, fronts(bench.reentrantShop(reference.instance()), bench.solveTime())),
          report);
    }
    contest.points().writeCsv(bench.out().resolve("rhfs-points.csv"));
    report.table("ratios", "Mean ratio to the reference (makespan / tardiness).", contest.ratios());
    report.table("ends", "Best makespan / best tardiness.", contest.ends(SHOWN));
    contest.plot(SHOWN, report);
    Round first = contest.rounds().get(0);
    Map<String, List<Point>> shown = new LinkedHashMap<>();
    SHOWN.forEach(planner -> shown.put(planner, first.front(planner)));
    report.plot("fronts", Plots.fronts("The plans for " + first.reference().instance(), shown));

    judgeRatio(contest, Goal.MAKESPAN, 1.01, report);
    judgeRatio(contest, Goal.TARDINESS, 1.03, report);
    for (String peer : List.of(RULES, PAPER)) {
      List<String> losses = losses(contest, peer);
      report.target("on no instance worse than " + peer, describe(losses), losses.isEmpty());
    }
    List.of(CP_SAT, TIMEFOLD).forEach(peer -> judgeMeans(contest, peer, report));
    judgeHypervolume(contest, report);
  }

  private static Map<String, List<Point>> fronts(Instance instance, Duration time)
      throws IOException, InterruptedException {
    Map<String, List<Point>> fronts = new LinkedHashMap<>();
    fronts.put(IMSSA, instance.check(new SolveProcess(instance, time).front()));
    fronts.put(
        PAPER, instance.check(new SolveProcess(instance, time).with("--algorithm", PAPER).front()));
    fronts.put(
        NSGA_II, new RandomKeys(instance).nsgaII(new Budget.Time(time, System::nanoTime), 1));
    PlainShop shop = new PlainShop(instance);
    BiConsumer<String, long[]> enter =
        (planner, starts) ->
            fronts.computeIfAbsent(planner, unused -> new ArrayList<>()).add(shop.check(starts));
    for (Goal goal : Goal.values()) {
      long[] bestRule = Rule.best(shop, goal);
      enter.accept(CP_SAT, CpSat.solve(shop, goal, bestRule, time.multipliedBy(HEAD_START)));
      List<long[]> models = Timefold.solve(shop, goal, bestRule, time.multipliedBy(HEAD_START));
      models.forEach(starts -> enter.accept(TIMEFOLD, starts));
      enter.accept(TIMEFOLD + ", machine queues", models.get(0));
      enter.accept(TIMEFOLD + ", task order", models.get(1));
      enter.accept(RULES, bestRule);
    }
    for (Rule rule : Rule.values()) {
      enter.accept(rule.toString(), rule.dispatch(shop));
    }
    return fronts;
  }

  private static void judgeRatio(Contest contest, Goal goal, double most, Report report) {
    double ratio = contest.meanRatio(IMSSA, goal, Contest.ALL);
    report.target(
        ShopWriter.label(goal) + " at most " + most + " × the reference",
        Table.fixed(ratio, 4),
        ratio <= most);
  }

  private static void judgeMeans(Contest contest, String peer, Report report) {
    for (Goal goal : Goal.values()) {
      double ours = contest.meanRatio(IMSSA, goal, Contest.ALL);
      double theirs = contest.meanRatio(peer, goal, Contest.ALL);
      report.target(
          "mean " + ShopWriter.label(goal) + " at least as good as " + peer + "'s",
          "%.4f against %.4f".formatted(ours, theirs),
          ours <= theirs);
    }
    report.text(
        "Against " + peer + ", instance by instance: " + describe(losses(contest, peer)) + ".");
  }

  private static void judgeHypervolume(Contest contest, Report report) throws IOException {
    List<String> planners = List.of(IMSSA, NSGA_II, PAPER);
    Table table = new Table("instance", IMSSA, NSGA_II, PAPER);
    List<String> losses = new ArrayList<>();
    for (Round round : contest.rounds()) {
      List<List<Point>> fronts = planners.stream().map(round::front).toList();
      List<Double> volumes = fronts.stream().map(new Indicators(fronts)::hypervolume).toList();
      table.add(
          round.reference().instance(),
          volumes.stream().map(volume -> Table.fixed(volume, 3)).toList());
      if (volumes.get(0) <= Math.max(volumes.get(1), volumes.get(2))) {
        losses.add(round.reference().instance());
      }
    }
    report.table("hypervolume", "Hypervolume at equal time (higher is better).", table);
    report.target(
        "hypervolume above NSGA-II's and imssa-paper's on every instance",
        describe(losses),
        losses.isEmpty());
  }

  private static List<String> losses(Contest contest, String peer) {
    List<String> losses = new ArrayList<>();
    for (Round round : contest.rounds()) {
      for (Goal goal : Goal.values()) {
        if (round.best(IMSSA, goal) > round.best(peer, goal)) {
          losses.add(round.reference().instance() + " " + ShopWriter.label(goal));
        }
      }
    }
    return losses;
  }

  private static String describe(List<String> losses) {
    return losses.isEmpty() ? "never behind" : "behind on " + String.join(", ", losses);
  }
}
