package org.salpa.bench.quality;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.salpa.bench.Point;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopWriter;

/**
 * The fronts that several planners found for the same shops, with several seeds. Each figure is a
 * gap to the best value that any of them found for that shop. The first planner is Salpa.
 */
final class Contest {
  /** The fronts for one shop and one seed, by planner. */
  record Round(String shop, int seed, Map<String, List<Point>> fronts) {
    Round(String shop, int seed) {
      this(shop, seed, new LinkedHashMap<>());
    }

    /** A planner that enters several times keeps all its plans. */
    void enter(String planner, List<Point> plans) {
      fronts.computeIfAbsent(planner, unused -> new ArrayList<>()).addAll(plans);
    }

    /** Enters a plan for the planner, and for one way of running it. */
    void enter(String planner, Object way, Point plan) {
      enter(planner, List.of(plan));
      enter(planner + ", " + way, List.of(plan));
    }

    List<Point> front(String planner) {
      return requireNonNull(fronts.get(planner), planner);
    }

    double best(String planner, Goal goal) {
      return goal.of(Point.ideal(front(planner)));
    }

    /** The first word of the shop's name, such as {@code small}. */
    String size() {
      return shop.replaceFirst("-.*", "");
    }
  }

  private final List<Goal> goals;
  private final List<Round> rounds = new ArrayList<>();

  Contest(Goal... goals) {
    this.goals = List.of(goals);
  }

  void add(Round round, Report report) {
    rounds.add(round);
    report.progress(
        "%s seed %d: %s"
            .formatted(
                round.shop,
                round.seed,
                planners().stream()
                    .map(planner -> planner + " " + forGoals(goal -> round.best(planner, goal), 0))
                    .collect(Collectors.joining("; "))));
  }

  List<Round> rounds() {
    return rounds;
  }

  List<String> shops() {
    return rounds.stream().map(Round::shop).distinct().toList();
  }

  /** The shops on which Salpa's mean over the seeds is worse than the peer's. */
  List<String> lossesTo(String peer, Goal goal) {
    return shops().stream().filter(shop -> lead(shop, peer, goal) < 0).toList();
  }

  /** The shops on which it is better. */
  List<String> winsOver(String peer, Goal goal) {
    return shops().stream().filter(shop -> lead(shop, peer, goal) > 0).toList();
  }

  /** Adds the gaps for each goal, and then each shop's values. */
  void report(Report report) throws IOException {
    for (Goal goal : goals) {
      report.table(
          ShopWriter.label(goal),
          "Mean gap in %s to the best plan of the run, in percent, ± the standard deviation over the seeds."
              .formatted(ShopWriter.label(goal)),
          gaps(goal));
    }
    Table table = new Table(Stream.concat(Stream.of("instance"), planners().stream()).toList());
    for (String shop : shops()) {
      table.add(
          shop,
          planners().stream()
              .map(planner -> forGoals(goal -> mean(shop, planner, goal), 1))
              .toList());
    }
    report.table("ends", "The best value for each goal, as a mean over the seeds.", table);
  }

  /** Says where a peer's plans were no better than those that it started from. */
  void reportUnimproved(String peer, String start, Report report) {
    for (Goal goal : goals) {
      Map<String, Long> runs =
          rounds.stream()
              .filter(round -> round.best(peer, goal) >= round.best(start, goal))
              .collect(
                  Collectors.groupingBy(Round::shop, LinkedHashMap::new, Collectors.counting()));
      report.text(
          "Runs in which %s did not improve the %s of its start: %s."
              .formatted(peer, ShopWriter.label(goal), runs.isEmpty() ? "none" : runs));
    }
  }

  /** A row for each plan. */
  Table points() {
    Table table = new Table("instance", "planner", "makespan", "tardiness", "energy", "seed");
    for (Round round : rounds) {
      round.fronts.forEach(
          (planner, front) ->
              front.forEach(
                  point ->
                      table.add(
                          round.shop,
                          planner,
                          point.makespan(),
                          point.tardiness(),
                          point.energy(),
                          round.seed)));
    }
    return table;
  }

  private Table gaps(Goal goal) {
    List<String> sizes = rounds.stream().map(Round::size).distinct().toList();
    List<String> header = new ArrayList<>(List.of("planner"));
    header.addAll(sizes);
    header.addAll(List.of("all", "worst run", "shops that Salpa wins / ties / loses"));
    Table table = new Table(header);
    for (String planner : planners()) {
      ToDoubleFunction<Round> gap = round -> gap(round, planner, goal);
      DescriptiveStatistics bySeed = new DescriptiveStatistics();
      means(Round::seed, gap).values().forEach(bySeed::addValue);
      int wins = winsOver(planner, goal).size();
      int losses = lossesTo(planner, goal).size();
      table.add(
          planner,
          means(Round::size, gap).values().stream().map(mean -> Table.fixed(mean, 1)).toList(),
          "%.1f ± %.1f".formatted(bySeed.getMean(), bySeed.getStandardDeviation()),
          Table.fixed(rounds.stream().mapToDouble(gap).max().orElseThrow(), 1),
          "%d / %d / %d".formatted(wins, shops().size() - wins - losses, losses));
    }
    return table;
  }

  /** Tardiness counts against at least one makespan, so that values near 0 do not swamp a mean. */
  private double gap(Round round, String planner, Goal goal) {
    Point best =
        Point.ideal(
            roundsOf(round.shop)
                .flatMap(each -> each.fronts.values().stream())
                .flatMap(List::stream)
                .toList());
    return 100
        * (round.best(planner, goal) - goal.of(best))
        / Math.max(goal.of(best), best.makespan());
  }

  private <K> Map<K, Double> means(Function<Round, K> group, ToDoubleFunction<Round> value) {
    return rounds.stream()
        .collect(
            Collectors.groupingBy(group, LinkedHashMap::new, Collectors.averagingDouble(value)));
  }

  private double lead(String shop, String peer, Goal goal) {
    return mean(shop, peer, goal) - mean(shop, planners().get(0), goal);
  }

  private double mean(String shop, String planner, Goal goal) {
    return roundsOf(shop).mapToDouble(round -> round.best(planner, goal)).average().orElseThrow();
  }

  private Stream<Round> roundsOf(String shop) {
    return rounds.stream().filter(round -> round.shop.equals(shop));
  }

  private List<String> planners() {
    return List.copyOf(rounds.get(0).fronts.keySet());
  }

  private String forGoals(ToDoubleFunction<Goal> value, int decimals) {
    return goals.stream()
        .map(goal -> Table.fixed(value.applyAsDouble(goal), decimals))
        .collect(Collectors.joining(" / "));
  }
}
