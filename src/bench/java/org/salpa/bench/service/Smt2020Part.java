package org.salpa.bench.service;

import java.io.IOException;
import java.time.Duration;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.salpa.avro.Schedule;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Trial;

/** The SMT2020 fab with every constraint, in a 2 GB heap: planned, kept planned, and simulated. */
public final class Smt2020Part implements Part {
  /** What PySCFabSim completes in 45 days under FIFO. */
  private static final int OUTSIDE_LOTS = 2_627;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Instance fab = bench.wholeFab(report);
    solve(fab, report);
    simulate(fab, bench, report);
    answerBreakdowns(fab, bench, report);
  }

  private static void solve(Instance fab, Report report) throws IOException, InterruptedException {
    Plan plan = new SolveProcess(fab, Duration.ofSeconds(3)).withJavaOptions("-Xmx2g").plan();
    Point point = fab.check(plan);
    int lots = plan.operations().lotIds().size();
    report.target(
        "`solve --time 3s` gives a valid plan for every lot",
        "%d lots and %d operations; tardiness %.0f min, %d queue-time limits broken, %d of %d batches below their min"
            .formatted(
                lots,
                plan.operations().size(),
                point.tardiness(),
                WaitBreach.in(plan, fab.problem()).size(),
                BatchRun.belowMin(plan, fab.problem()).size(),
                BatchRun.in(plan, fab.problem(), Long.MAX_VALUE).size()),
        lots == fab.file().lots().size());
  }

  private static void simulate(Instance fab, Bench bench, Report report) throws IOException {
    Table table =
        new Table("seed", "completed", "in process", "late", "against the outside simulator %");
    double furthest = 0;
    for (int seed = 1; seed <= (bench.quick() ? 1 : 3); seed++) {
      Outcome outcome =
          new Trial(fab.file().scenario(), seed, Duration.ofDays(45).toMillis())
              .byRule(Rule.usual(Rule.Kind.FIFO));
      double gap = 100 * ((double) outcome.completed() / OUTSIDE_LOTS - 1);
      furthest = Math.max(furthest, Math.abs(gap));
      table.add(
          seed,
          outcome.completed(),
          outcome.lots() - outcome.completed(),
          outcome.late(),
          Table.fixed(gap, 1));
    }
    report.table("fifo", "45 days under FIFO.", table);
    report.target(
        "within 5% of the outside simulator's lots",
        "%.1f%% at most".formatted(furthest), furthest <= 5);
  }

  private static void answerBreakdowns(Instance fab, Bench bench, Report report)
      throws IOException, InterruptedException {
    ShopFile file = Client.startingNow(fab.file().scenario());
    try (Rig rig = new Rig(bench)) {
      rig.serve();
      try (Client client = new Client(rig.cluster())) {
        DescriptiveStatistics times =
            LatencyPart.measure(client, file, 10, bench.quick() ? 5 : 40, 0, 1_500).repaired();
        report.text(
            "The service itself took %.0f ms (p50), from reading a breakdown to writing its plan."
                .formatted(
                    new Median()
                        .evaluate(
                            client.schedules().stream()
                                .filter(plan -> plan.getCause().toString().equals("MACHINE"))
                                .mapToDouble(Schedule::getTookMillis)
                                .toArray())));
        double median = times.getPercentile(50);
        report.target(
            "a breakdown is answered by a whole plan in 300 ms (p50)",
            "%.0f ms, and %.0f ms at p90, over %d breakdowns"
                .formatted(median, times.getPercentile(90), times.getN()),
            median <= 300);
      }
    }
  }
}
