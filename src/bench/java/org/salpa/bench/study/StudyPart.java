package org.salpa.bench.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.WilcoxonSignedRankTest;
import org.jfree.data.category.DefaultCategoryDataset;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Point;
import org.salpa.bench.peers.RandomKeys;
import org.salpa.bench.quality.Indicators;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.Preference;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** The paper's comparison of algorithms, at equal evaluations on the small shops. */
public final class StudyPart {
  /** The paper's population × its iterations. */
  private static final int EVALUATIONS = 15_000;

  private static final Budget BUDGET = new Budget.Evaluations(EVALUATIONS);
  private static final double SIGNIFICANCE = 0.05;

  private enum Entrant {
    PAPER("imssa-paper"),
    MSSA("MSSA"),
    MOPSO("MOPSO"),
    NSGA_II("NSGA-II"),
    IMSSA("imssa");

    private final String label;

    Entrant(String label) {
      this.label = label;
    }

    List<Point> search(Instance instance, long seed) {
      return switch (this) {
        case PAPER ->
            new RandomKeys(instance).salpSwarm(PaperImssa.Settings.PUBLISHED, BUDGET, seed);
        case MSSA -> new RandomKeys(instance).salpSwarm(RandomKeys.MSSA, BUDGET, seed);
        case MOPSO -> new RandomKeys(instance).mopso(EVALUATIONS, seed);
        case NSGA_II -> new RandomKeys(instance).nsgaII(BUDGET, seed);
        case IMSSA ->
            instance.check(
                Solver.solve(
                    SolveRequest.of(instance.problem(), BUDGET, Preference.BALANCED, seed, 1),
                    SearchObserver.NONE));
      };
    }
  }

  /** One shop's fronts, by entrant and then by run. */
  private record Outcome(
      String name, Map<Entrant, List<List<Point>>> fronts, Indicators indicators) {
    double mean(Measure measure, Entrant entrant) {
      return measure.mean(indicators, requireNonNull(fronts.get(entrant)));
    }
  }

  private final List<Entrant> entrants;
  private final List<Outcome> shops = new ArrayList<>();

  private StudyPart(Set<Entrant> entrants, Runs runs, Bench bench, Report report)
      throws IOException {
    this.entrants = List.copyOf(entrants);
    for (Instance instance : bench.reentrantShops("small")) {
      Map<Entrant, List<List<Point>>> fronts = new EnumMap<>(Entrant.class);
      for (Entrant entrant : entrants) {
        fronts.put(
            entrant,
            runs.repeat(
                instance.name(),
                entrant.label,
                seeds(bench),
                seed -> entrant.search(instance, seed)));
      }
      shops.add(
          new Outcome(
              instance.name(),
              fronts,
              new Indicators(fronts.values().stream().flatMap(List::stream).toList())));
      report.progress(instance.name());
    }
  }

  /** Runs the paper's four algorithms, and keeps their fronts. */
  public static void fourAlgorithms(Bench bench, Report report) throws IOException {
    Runs runs = new Runs();
    StudyPart study =
        new StudyPart(EnumSet.range(Entrant.PAPER, Entrant.NSGA_II), runs, bench, report);
    runs.write(keptFronts(bench));
    study.describe(Entrant.PAPER, report);
  }

  /** Adds imssa, to the fronts that {@link #fourAlgorithms} kept if they are there. */
  public static void withImssa(Bench bench, Report report) throws IOException {
    Path kept = keptFronts(bench);
    Runs runs = Files.exists(kept) ? Runs.read(kept) : new Runs();
    new StudyPart(EnumSet.allOf(Entrant.class), runs, bench, report)
        .describe(Entrant.IMSSA, report);
  }

  /** The shops of different draws have the same names, so each draw needs its own file. */
  private static Path keptFronts(Bench bench) {
    return bench.out().resolve("study-fronts-%d.csv".formatted(bench.draw()));
  }

  /** The runs for each algorithm and shop. */
  static int seeds(Bench bench) {
    return bench.quick() ? 2 : 20;
  }

  private void describe(Entrant champion, Report report) throws IOException {
    Table means = byEntrant("mean", entrants);
    DefaultCategoryDataset plotted = new DefaultCategoryDataset();
    for (Measure measure : Measure.values()) {
      means.add(
          measure,
          entrants.stream()
              .map(entrant -> Table.fixed(StatUtils.mean(byShop(measure, entrant)), 4))
              .toList());
      if (entrants.size() == measure.published().size()) {
        means.add(
            measure + ", published",
            measure.published().stream().map(value -> Table.fixed(value, 4)).toList());
      }
      entrants.forEach(
          entrant ->
              plotted.addValue(StatUtils.mean(byShop(measure, entrant)), entrant.label, measure));
    }
    report.table("means", "Means over the shops and runs (lower is better).", means);
    report.plot(
        "means", Plots.bars("Indicators at equal evaluations (lower is better)", "mean", plotted));

    List<Entrant> others = entrants.stream().filter(entrant -> entrant != champion).toList();
    Table tests = byEntrant(champion.label + " against", others);
    for (Measure measure : Measure.values()) {
      tests.add(
          measure,
          others.stream()
              .map(other -> verdict(byShop(measure, champion), byShop(measure, other)))
              .toList());
    }
    report.table(
        "wilcoxon", "Exact two-sided Wilcoxon signed-rank tests on the shops' means.", tests);

    for (Measure measure : Measure.values()) {
      Table table = byEntrant("instance", entrants);
      shops.forEach(
          shop ->
              table.add(
                  shop.name,
                  entrants.stream()
                      .map(entrant -> Table.fixed(shop.mean(measure, entrant), 4))
                      .toList()));
      report.table(ShopWriter.label(measure), "Mean " + measure + " by shop.", table);
    }
  }

  private double[] byShop(Measure measure, Entrant entrant) {
    return shops.stream().mapToDouble(shop -> shop.mean(measure, entrant)).toArray();
  }

  private static Table byEntrant(String corner, List<Entrant> columns) {
    return new Table(
        Stream.concat(Stream.of(corner), columns.stream().map(entrant -> entrant.label)).toList());
  }

  private static String verdict(double[] ours, double[] theirs) {
    // The test leaves out equal pairs, which the library would rank.
    double[] differences =
        IntStream.range(0, ours.length)
            .mapToDouble(i -> ours[i] - theirs[i])
            .filter(difference -> difference != 0)
            .toArray();
    if (differences.length == 0) {
      return "equal";
    }
    double p =
        Math.min(
            1,
            new WilcoxonSignedRankTest()
                .wilcoxonSignedRankTest(differences, new double[differences.length], true));
    String direction = StatUtils.percentile(differences, 50) < 0 ? "better" : "worse";
    return "%s (p = %.4f)".formatted(p < SIGNIFICANCE ? direction : "no different", p);
  }
}
