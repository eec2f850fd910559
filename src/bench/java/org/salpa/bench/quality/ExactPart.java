package org.salpa.bench.quality;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.data.ReentrantLine;
import org.salpa.bench.peers.PaperMip;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.Preference;
import org.salpa.solver.Algorithm;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Compares Salpa's fronts on tiny shops with the exact ones of the paper's mixed-integer model. */
public final class ExactPart implements Part {
  private static final int SHOPS = 24;
  private static final long EVALUATIONS = 500_000;
  private static final List<List<Integer>> LINES =
      List.of(
          List.of(1, 2),
          List.of(1, 1),
          List.of(2, 2),
          List.of(1, 2, 1),
          List.of(2, 1, 2),
          List.of(1, 1, 1));

  @Override
  public void run(Bench bench, Report report) throws IOException {
    Table table =
        new Table(
            "instance", "operations", "exact front", "found by imssa", "found by imssa-paper");
    int shops = bench.quick() ? 2 : SHOPS;
    int matched = 0;
    for (int number = 1; number <= shops; number++) {
      List<Integer> machines = LINES.get(number % LINES.size());
      int lots = machines.size() == 2 ? 5 : 4;
      Instance instance =
          bench.save(
              ReentrantLine.of(machines, 2, 10).draw("tiny-%02d".formatted(number), lots, number));
      List<Point> exact = PaperMip.front(new PlainShop(instance));
      long found = countFound(instance, Algorithm.IMSSA, exact);
      matched += found == exact.size() ? 1 : 0;
      table.add(
          instance.name(),
          instance.operations(),
          exact.stream()
              .map(point -> "%.0f / %.0f".formatted(point.makespan(), point.tardiness()))
              .collect(Collectors.joining(", ")),
          found,
          countFound(instance, Algorithm.IMSSA_PAPER, exact));
      report.progress("%s %d of %d".formatted(instance.name(), found, exact.size()));
    }
    report.table(
        "fronts",
        "Exact fronts (makespan / tardiness), and how many of their points each search finds.",
        table);
    report.target(
        "imssa finds the exact front",
        "on %d of %d shops".formatted(matched, shops),
        matched == shops);
  }

  private static long countFound(Instance instance, Algorithm algorithm, List<Point> exact) {
    SolveRequest request =
        SolveRequest.of(
            instance.problem(), new Budget.Evaluations(EVALUATIONS), Preference.BALANCED, 1, 2);
    List<Point> front = instance.check(Solver.solve(request.with(algorithm), SearchObserver.NONE));
    for (Point point : front) {
      if (exact.stream().noneMatch(optimum -> covers(optimum, point))) {
        throw new IllegalStateException(instance.name() + ": the model's front misses " + point);
      }
    }
    return exact.stream()
        .filter(optimum -> front.stream().anyMatch(point -> covers(point, optimum)))
        .count();
  }

  private static boolean covers(Point a, Point b) {
    return a.makespan() <= b.makespan() && a.tardiness() <= b.tardiness();
  }
}
