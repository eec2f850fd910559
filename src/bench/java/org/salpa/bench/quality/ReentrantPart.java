package org.salpa.bench.quality;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.peers.RandomKeys;
import org.salpa.bench.peers.Rule;
import org.salpa.bench.peers.Start;
import org.salpa.bench.peers.cpsat.CpSat;
import org.salpa.bench.peers.cpsat.PlainModel;
import org.salpa.bench.peers.timefold.Timefold;
import org.salpa.bench.quality.Contest.Round;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.Preference;
import org.salpa.solver.SearchMethod;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Salpa against its peers on the re-entrant hybrid flow shops. */
public final class ReentrantPart implements Part {
  private static final String IMSSA = "imssa";
  private static final String SWARM = "imssa, swarm alone";
  private static final String PAPER = "imssa-paper";
  private static final String NSGA_II = "NSGA-II";
  private static final String CP_SAT = "CP-SAT";
  private static final String TIMEFOLD = "Timefold";
  private static final String START = "the peers' start";

  /** The planners that seek a whole front. */
  private static final List<String> FRONTS = List.of(IMSSA, SWARM, NSGA_II, PAPER);

  /** How many times Salpa's time CP-SAT and Timefold get, for each objective. */
  private static final int PEERS_TIME = 10;

  private static final double TARGET_SHARE = 0.9;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Contest contest = new Contest(Goal.values());
    for (Instance instance : bench.reentrantShops("")) {
      for (int seed = 1; seed <= bench.seeds(); seed++) {
        Round round = new Round(instance.name(), seed);
        seekFronts(instance, bench.solveTime(), round);
        for (Goal goal : Goal.values()) {
          seekGoal(instance, goal, bench.solveTime().multipliedBy(PEERS_TIME), round);
        }
        contest.add(round, report);
      }
    }
    contest.points().writeCsv(bench.out().resolve("rhfs-points.csv"));
    contest.report(report);
    List.of(CP_SAT, TIMEFOLD).forEach(peer -> contest.reportUnimproved(peer, START, report));
    reportHypervolume(contest, report);
    Round first = contest.rounds().get(0);
    Map<String, List<Point>> shown = new LinkedHashMap<>(first.fronts());
    shown.keySet().retainAll(List.of(IMSSA, NSGA_II, PAPER, CP_SAT, TIMEFOLD));
    report.plot("fronts", Plots.fronts("The plans for " + first.shop(), shown));
    judge(contest, report);
  }

  private static void seekFronts(Instance instance, Duration time, Round round)
      throws IOException, InterruptedException {
    int seed = round.seed();
    round.enter(IMSSA, instance.check(new SolveProcess(instance, time).withSeed(seed).front()));
    round.enter(
        PAPER,
        instance.check(
            new SolveProcess(instance, time).withSeed(seed).with("--algorithm", PAPER).front()));
    Budget budget = new Budget.Time(time, System::nanoTime);
    int cores = Runtime.getRuntime().availableProcessors();
    round.enter(
        SWARM,
        instance.check(
            Solver.solve(
                SolveRequest.of(instance.problem(), budget, Preference.BALANCED, seed, cores),
                SearchObserver.NONE,
                EnumSet.of(SearchMethod.SEEDS, SearchMethod.SWARM))));
    round.enter(NSGA_II, new RandomKeys(instance).seededNsgaII(budget, seed));
  }

  private static void seekGoal(Instance instance, Goal goal, Duration time, Round round) {
    PlainShop shop = new PlainShop(instance);
    long[] rule = Rule.best(shop, goal);
    long[] start =
        Stream.of(shop.starts(Start.of(instance, goal)), rule)
            .min(Comparator.comparingDouble(starts -> goal.of(shop.check(starts))))
            .orElseThrow();
    PlainModel model = new PlainModel(shop, goal, start);
    for (CpSat way : CpSat.values()) {
      round.enter(CP_SAT, way, shop.check(model.solve(way, time, round.seed())));
    }
    Timefold.solve(shop, goal, start, time, round.seed())
        .forEach((way, starts) -> round.enter(TIMEFOLD, way, shop.check(starts)));
    round.enter(START, List.of(shop.check(start)));
    round.enter("best textbook rule", List.of(shop.check(rule)));
  }

  private static void reportHypervolume(Contest contest, Report report) throws IOException {
    Map<String, DoubleSummaryStatistics> volumes = new LinkedHashMap<>();
    for (Round round : contest.rounds()) {
      Indicators indicators = new Indicators(FRONTS.stream().map(round::front).toList());
      for (String planner : FRONTS) {
        volumes
            .computeIfAbsent(planner, unused -> new DoubleSummaryStatistics())
            .accept(indicators.hypervolume(round.front(planner)));
      }
    }
    Table table = new Table("planner", "mean", "least", "most");
    volumes.forEach(
        (planner, all) ->
            table.add(
                planner,
                Table.fixed(all.getAverage(), 2),
                Table.fixed(all.getMin(), 2),
                Table.fixed(all.getMax(), 2)));
    report.table("hypervolume", "Hypervolume at equal time (higher is better).", table);
  }

  private static void judge(Contest contest, Report report) {
    Set<String> lost = new TreeSet<>();
    for (String peer : List.of(CP_SAT, TIMEFOLD)) {
      Arrays.stream(Goal.values()).forEach(goal -> lost.addAll(contest.lossesTo(peer, goal)));
    }
    int shops = contest.shops().size();
    report.target(
        "no worse than CP-SAT and Timefold, in either objective, on 90% of the shops",
        "on %d of %d, behind on %s".formatted(shops - lost.size(), shops, lost),
        shops - lost.size() >= TARGET_SHARE * shops);
  }
}
