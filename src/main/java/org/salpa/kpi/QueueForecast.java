package org.salpa.kpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Station;

/**
 * The lots at each station, now and then at even steps.
 *
 * @param stations in the shop's order
 */
public record QueueForecast(long step, List<AtStation> stations) {
  private static final int MOST_STEPS = 24;

  /**
   * One station's samples.
   *
   * @param wip the lots that are on their way to it, wait at it or are in it
   * @param queue those that could start and have not
   */
  public record AtStation(Station station, List<Integer> wip, List<Integer> queue) {}

  /** The visits are those of {@link Visit#byStation}, for at least this length of time. */
  public static QueueForecast of(Problem problem, Map<String, List<Visit>> visits, long length) {
    long step = RoundSteps.toCover(length, MOST_STEPS);
    int samples = (int) (length / step) + 1;
    long now = problem.now();
    List<AtStation> stations = new ArrayList<>();
    for (Station station : problem.shop().stations()) {
      int[] wip = new int[samples];
      int[] queue = new int[samples];
      for (Visit visit : visits.getOrDefault(station.id(), List.of())) {
        count(wip, step, visit.comesAt() - now, visit.operation().end() - now);
        // A lot that is to start this instant is still waiting.
        count(
            queue,
            step,
            visit.readyAt() - now,
            visit.running() ? 0 : Math.max(1, visit.operation().start() - now));
      }
      stations.add(
          new AtStation(
              station, IntStream.of(wip).boxed().toList(), IntStream.of(queue).boxed().toList()));
    }
    return new QueueForecast(step, stations);
  }

  private static void count(int[] samples, long step, long from, long to) {
    for (long i = (from + step - 1) / step; i < samples.length && i * step < to; i++) {
      samples[(int) i]++;
    }
  }
}
