package org.salpa.bench.speed;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.salpa.bench.Instance;
import org.salpa.bench.SolveProcess;
import org.salpa.files.json.Durations;
import org.salpa.model.Preference;
import org.salpa.model.plan.Plan;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Times the stages of a solve from inside a fresh JVM, which has a 2 GB heap. */
public final class Stopwatch {
  static final List<String> JVM_OPTIONS = List.of("-Xmx2g", "-XX:+UseParallelGC");

  /** In place of a time: stop after one evaluation. */
  static final String FIRST_PLAN = "first";

  /** Milliseconds to read the file, to search, and to turn the chosen timetable into a plan. */
  public record Lap(double read, double search, double plan) {}

  private Stopwatch() {}

  /** One lap for each budget, all in the same JVM. The first is cold. */
  static List<Lap> time(Instance instance, String... budgets)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_OPTIONS);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Stopwatch.class.getName(),
            instance.path().toString()));
    command.addAll(List.of(budgets));
    return List.of(
        new ObjectMapper()
            .treeToValue(SolveProcess.output(new ProcessBuilder(command)), Lap[].class));
  }

  public static void main(String[] args) throws IOException {
    List<Lap> laps =
        Arrays.stream(args).skip(1).map(budget -> lap(Path.of(args[0]), budget)).toList();
    System.out.println(new ObjectMapper().writeValueAsString(laps));
  }

  private static Lap lap(Path file, String limit) {
    long started = System.nanoTime();
    Instance instance = Instance.read(file);
    Budget budget =
        limit.equals(FIRST_PLAN)
            ? new Budget.Evaluations(1)
            : new Budget.Time(Durations.parse(limit), System::nanoTime);
    SolveRequest request =
        SolveRequest.of(
            instance.problem(),
            budget,
            Preference.BALANCED,
            1,
            Runtime.getRuntime().availableProcessors());
    long read = System.nanoTime();
    Front front = Solver.solve(request, SearchObserver.NONE);
    long searched = System.nanoTime();
    Plan plan = front.choose(request.prefer());
    long planned = System.nanoTime();
    instance.check(plan);
    return new Lap((read - started) / 1e6, (searched - read) / 1e6, (planned - searched) / 1e6);
  }
}
