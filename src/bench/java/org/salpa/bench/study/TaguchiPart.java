package org.salpa.bench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jfree.data.category.DefaultCategoryDataset;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.data.ReentrantLine;
import org.salpa.bench.peers.RandomKeys;
import org.salpa.bench.quality.Indicators;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.search.Budget;
import org.salpa.solver.swarm.LevyFlight;

/** The paper's tuning of population, β and ls, on a stand-in for its shop. */
public final class TaguchiPart implements Part {
  private static final int LOTS = 19;
  private static final ReentrantLine LINE =
      new ReentrantLine(
          List.of(1, 1, 2, 2, 1, 2, 2, 1, 1), List.of(4, 2, 3, 3, 1, 2, 1, 1, 2), 2, 10);

  private record Factor(String name, List<Number> levels) {}

  private static final List<Factor> FACTORS =
      List.of(
          new Factor("population", List.of(50, 100, 150, 200)),
          new Factor("β", List.of(1.2, 1.5, 1.7, 1.9)),
          new Factor("ls", List.of(0, 5, 10, 15)));

  @Override
  public void run(Bench bench, Report report) throws IOException {
    ResponseTable.checkAgainstPaper();
    report.text(
        "From the paper's 16 responses, this arithmetic gives the paper's ranges and best levels.");
    RandomKeys shop = new RandomKeys(bench.save(LINE.draw("taguchi", LOTS, 1)));
    List<List<List<Point>>> fronts = new ArrayList<>();
    for (int trial = 0; trial < ResponseTable.TRIALS; trial++) {
      fronts.add(runTrial(shop, trial, StudyPart.seeds(bench)));
      report.progress("trial " + (trial + 1));
    }
    Indicators indicators = new Indicators(fronts.stream().flatMap(List::stream).toList());
    ResponseTable measured =
        new ResponseTable(fronts.stream().map(runs -> Measure.IGD.mean(indicators, runs)).toList());

    Table trials = new Table("population", "β", "ls", "IGD", "IGD, published");
    for (int trial = 0; trial < ResponseTable.TRIALS; trial++) {
      trials.add(
          values(trial),
          Table.fixed(measured.responses().get(trial), 4),
          Table.fixed(ResponseTable.PUBLISHED.responses().get(trial), 4));
    }
    report.table("trials", "Mean IGD of each trial.", trials);
    describeEffects(measured, report);
  }

  private static List<List<Point>> runTrial(RandomKeys shop, int trial, int runs) {
    List<Number> values = values(trial);
    PaperImssa.Settings settings =
        new PaperImssa.Settings(
            values.get(0).intValue(),
            values.get(2).intValue(),
            PaperImssa.Settings.PUBLISHED.archiveSize(),
            new LevyFlight(values.get(1).doubleValue())::step);
    return LongStream.rangeClosed(1, runs)
        .mapToObj(
            seed -> shop.salpSwarm(settings, new Budget.Iterations(PaperImssa.ITERATIONS), seed))
        .toList();
  }

  private static List<Number> values(int trial) {
    return IntStream.range(0, FACTORS.size())
        .mapToObj(factor -> FACTORS.get(factor).levels.get(ResponseTable.level(trial, factor)))
        .toList();
  }

  private static void describeEffects(ResponseTable measured, Report report) throws IOException {
    Table table = new Table("factor", "level 1", "level 2", "level 3", "level 4", "range", "best");
    DefaultCategoryDataset plotted = new DefaultCategoryDataset();
    for (int index = 0; index < FACTORS.size(); index++) {
      Factor factor = FACTORS.get(index);
      addEffect(table, factor.name, measured, index);
      addEffect(table, factor.name + ", published", ResponseTable.PUBLISHED, index);
      for (int level = 0; level < ResponseTable.LEVELS; level++) {
        plotted.addValue(
            measured.means(index).get(level),
            factor.name + " " + factor.levels,
            "level " + (level + 1));
      }
    }
    report.table("responses", "The response table: mean IGD at each level.", table);
    report.plot(
        "effects",
        Plots.lines("Main effects on imssa-paper (lower is better)", "mean IGD", plotted));
  }

  private static void addEffect(Table table, String label, ResponseTable responses, int factor) {
    table.add(
        label,
        responses.means(factor).stream().map(mean -> Table.fixed(mean, 4)).toList(),
        Table.fixed(responses.range(factor), 5),
        FACTORS.get(factor).levels.get(responses.bestLevel(factor)));
  }
}
