package org.salpa.bench.quality;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.data.category.DefaultCategoryDataset;
import org.salpa.bench.Point;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopWriter;

/** The fronts that several planners found for the same re-entrant shops. */
final class Contest {
  static final String ALL = "all";

  /** One shop's fronts, by planner. */
  record Round(Reference reference, Map<String, List<Point>> fronts) {
    List<Point> front(String planner) {
      return requireNonNull(fronts.get(planner), planner);
    }

    double best(String planner, Goal goal) {
      return goal.of(Point.ideal(front(planner)));
    }

    /** The best makespan and the best tardiness. */
    String ends(String planner) {
      return "%.0f / %.0f".formatted(best(planner, Goal.MAKESPAN), best(planner, Goal.TARDINESS));
    }
  }

  private final List<Round> rounds = new ArrayList<>();

  void add(Round round, Report report) {
    rounds.add(round);
    report.progress(
        round.reference.instance()
            + round.fronts.keySet().stream()
                .map(planner -> ", " + planner + " " + round.ends(planner))
                .collect(Collectors.joining()));
  }

  List<Round> rounds() {
    return rounds;
  }

  /** The mean ratio to the reference over the shops of one size, or over {@link #ALL}. */
  double meanRatio(String planner, Goal goal, String size) {
    return rounds.stream()
        .filter(round -> size.equals(ALL) || size.equals(round.reference.size()))
        .mapToDouble(round -> round.reference.ratio(goal, round.front(planner)))
        .average()
        .orElseThrow();
  }

  /** A row for each planner: its mean ratios for makespan and tardiness, by size of shop. */
  Table ratios() {
    Table table = new Table(Stream.concat(Stream.of("planner"), sizes().stream()).toList());
    for (String planner : rounds.get(0).fronts.keySet()) {
      table.add(
          planner,
          sizes().stream()
              .map(
                  size ->
                      "%.3f / %.3f"
                          .formatted(
                              meanRatio(planner, Goal.MAKESPAN, size),
                              meanRatio(planner, Goal.TARDINESS, size)))
              .toList());
    }
    return table;
  }

  /** A row for each shop: the reference, and each planner's best makespan and tardiness. */
  Table ends(List<String> planners) {
    Table table =
        new Table(Stream.concat(Stream.of("instance", "reference"), planners.stream()).toList());
    for (Round round : rounds) {
      Reference reference = round.reference;
      table.add(
          reference.instance(),
          "%.0f / %.0f".formatted(reference.makespan(), reference.tardiness()),
          planners.stream().map(round::ends).toList());
    }
    return table;
  }

  /** A row for each plan. */
  Table points() {
    Table table = new Table("instance", "planner", "makespan", "tardiness", "energy");
    for (Round round : rounds) {
      round.fronts.forEach(
          (planner, front) ->
              front.forEach(
                  point ->
                      table.add(
                          round.reference.instance(),
                          planner,
                          point.makespan(),
                          point.tardiness(),
                          point.energy())));
    }
    return table;
  }

  /** Plots how far each planner is above the reference, for each goal. */
  void plot(List<String> planners, Report report) throws IOException {
    for (Goal goal : Goal.values()) {
      String name = ShopWriter.label(goal);
      DefaultCategoryDataset excess = new DefaultCategoryDataset();
      for (String planner : planners) {
        sizes()
            .forEach(
                size -> excess.addValue(100 * (meanRatio(planner, goal, size) - 1), planner, size));
      }
      report.plot(
          name,
          Plots.bars(
              "Best " + name + " on re-entrant shops (lower is better)",
              "% above the reference",
              excess));
    }
  }

  private List<String> sizes() {
    return Stream.concat(
            rounds.stream().map(round -> round.reference.size()).distinct(), Stream.of(ALL))
        .toList();
  }
}
