package org.salpa.bench.quality;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.quality.Contest.Round;
import org.salpa.bench.report.Report;
import org.salpa.model.Preference;
import org.salpa.solver.SearchMethod;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** What the seeds, the swarm and the operation search each add. */
public final class AblationPart implements Part {
  private static final int RUNS = 2;

  private record Variant(String name, Set<SearchMethod> parts) {
    static Variant without(String name, SearchMethod part) {
      return new Variant(name, EnumSet.complementOf(EnumSet.of(part)));
    }
  }

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("imssa", EnumSet.allOf(SearchMethod.class)),
          Variant.without("no seeds", SearchMethod.SEEDS),
          Variant.without("no swarm", SearchMethod.SWARM),
          Variant.without("no operation search", SearchMethod.ANNEALING),
          new Variant("seeds alone", EnumSet.of(SearchMethod.SEEDS)));

  @Override
  public void run(Bench bench, Report report) throws IOException {
    Contest contest = new Contest();
    for (Reference reference : Reference.read(bench)) {
      Instance instance = bench.reentrantShop(reference.instance());
      for (int seed = 1; seed <= RUNS; seed++) {
        Map<String, List<Point>> fronts = new LinkedHashMap<>();
        for (Variant variant : VARIANTS) {
          Budget budget = new Budget.Time(bench.solveTime(), new ProcessorClock());
          SolveRequest request =
              SolveRequest.of(instance.problem(), budget, Preference.BALANCED, seed, 1);
          fronts.put(
              variant.name,
              instance.check(Solver.solve(request, SearchObserver.NONE, variant.parts)));
        }
        contest.add(new Round(reference, fronts), report);
      }
    }
    List<String> names = VARIANTS.stream().map(Variant::name).toList();
    report.table(
        "ratios",
        "Mean ratio to the reference (makespan / tardiness), on one thread.",
        contest.ratios());
    report.table("ends", "Best makespan / best tardiness of each run.", contest.ends(names));
    contest.plot(names, report);
  }

  /** The calling thread's processor time, so that other load on the machine favours no variant. */
  private static final class ProcessorClock implements LongSupplier {
    /** A reading takes a system call, which is too slow for every evaluation. */
    private static final long NANOS_BETWEEN_READINGS = 500_000;

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private long readAt = System.nanoTime();
    private long reading = threads.getCurrentThreadCpuTime();

    @Override
    public long getAsLong() {
      long now = System.nanoTime();
      if (now - readAt > NANOS_BETWEEN_READINGS) {
        readAt = now;
        reading = threads.getCurrentThreadCpuTime();
      }
      return reading;
    }
  }
}
