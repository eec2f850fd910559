package org.salpa.bench.quality;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.data.PublicInstance;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.quality.Contest.Round;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.model.Preference;
import org.salpa.solver.SearchMethod;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** What each search of {@code imssa} adds, on the shops that it is made for. */
public final class AblationPart implements Part {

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
          Variant.without("no annealing", SearchMethod.ANNEALING),
          new Variant("seeds alone", EnumSet.of(SearchMethod.SEEDS)));

  private record Specialist(SearchMethod method, String set) {}

  private static final List<Specialist> SPECIALISTS =
      List.of(
          new Specialist(SearchMethod.BEAM_SEARCH, "hfs"),
          new Specialist(SearchMethod.TWO_WAY_ANNEALING, "hfs"),
          new Specialist(SearchMethod.TABU_SEARCH, "jobshop"),
          new Specialist(SearchMethod.LEVELLING, "jobshop"),
          new Specialist(SearchMethod.RUN_ANNEALING, "fab-areas"));

  @Override
  public void run(Bench bench, Report report) throws IOException {
    Contest contest = new Contest(Goal.values());
    for (Instance instance : bench.reentrantShops("")) {
      for (int seed = 1; seed <= bench.seeds(); seed++) {
        Round round = new Round(instance.name(), seed);
        VARIANTS.parallelStream()
            .map(
                variant ->
                    Map.entry(
                        variant.name,
                        solve(instance, Preference.BALANCED, round.seed(), variant.parts, bench)))
            .forEachOrdered(found -> round.enter(found.getKey(), found.getValue()));
        contest.add(round, report);
      }
    }
    contest.report(report);
    Table table = new Table("search", "set", "instances", "mean gap with %", "without %");
    for (Specialist specialist : SPECIALISTS) {
      compare(specialist, bench, table, report);
    }
    report.table(
        "specialists",
        "Mean gap to the best known value, over the instances that the search supports.",
        table);
  }

  private static void compare(Specialist specialist, Bench bench, Table table, Report report)
      throws IOException {
    boolean tardiness = specialist.set.equals("fab-areas");
    Preference prefer = tardiness ? Preference.TARDINESS : Preference.MAKESPAN;
    DoubleSummaryStatistics with = new DoubleSummaryStatistics();
    DoubleSummaryStatistics without = new DoubleSummaryStatistics();
    for (PublicInstance source : bench.publicInstances(specialist.set)) {
      Instance instance = bench.save(source.read(bench.data()));
      if (specialist.method.supports(new FlatProblem(instance.problem()))) {
        double[] gaps =
            Stream.of(
                    EnumSet.allOf(SearchMethod.class),
                    EnumSet.complementOf(EnumSet.of(specialist.method)))
                .parallel()
                .map(methods -> Point.ideal(solve(instance, prefer, 1, methods, bench)))
                .mapToDouble(best -> source.gap(tardiness ? best.tardiness() : best.makespan()))
                .toArray();
        with.accept(gaps[0]);
        without.accept(gaps[1]);
        report.progress(
            "%s, %s: %.2f%% with, %.2f%% without"
                .formatted(specialist.method, instance.name(), gaps[0], gaps[1]));
      }
    }
    table.add(
        specialist.method,
        specialist.set,
        with.getCount(),
        Table.fixed(with.getAverage(), 2),
        Table.fixed(without.getAverage(), 2));
  }

  private static List<Point> solve(
      Instance instance, Preference prefer, int seed, Set<SearchMethod> methods, Bench bench) {
    Budget budget = new Budget.Time(bench.solveTime(), new ProcessorClock());
    return instance.check(
        Solver.solve(
            SolveRequest.of(instance.problem(), budget, prefer, seed, 1),
            SearchObserver.NONE,
            methods));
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
