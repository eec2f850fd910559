package org.salpa.replan;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.salpa.floor.Snapshot;
import org.salpa.model.Preference;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Readiness;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;

/** Decides on a line's {@link Readiness}. */
final class ReadinessRule {
  /** A lot may come early by about this many times the uncertainty of one operation. */
  private static final double MARGIN = 2;

  /** A lot's wait for a waking is worth this share of what the whole shop idles meanwhile. */
  private static final double WORTH_OF_A_WAIT = 0.2;

  private ReadinessRule() {}

  static Readiness of(Snapshot snapshot, Arrivals arrivals) {
    Problem problem = snapshot.problem();
    double operation =
        problem.lots().stream()
            .filter(lot -> lot.remainingSteps() > 0)
            .mapToLong(lot -> lot.step(lot.nextStep()).durationFor(lot.quantity()))
            .average()
            .orElse(0);
    return new Readiness(
        Math.round(MARGIN * problem.shop().policy().uncertainty() * operation),
        onCall(problem, arrivals, snapshot.prefer()));
  }

  /**
   * A new lot gives no notice, so one machine at its first station stays awake if that is worth its
   * energy.
   */
  private static Set<String> onCall(Problem problem, Arrivals arrivals, Preference prefer) {
    Map<String, Long> entries =
        arrivals.mix().stream()
            .filter(lot -> lot.release() == 0)
            .collect(
                Collectors.groupingBy(
                    lot -> lot.step(lot.nextStep()).station(), Collectors.counting()));
    double shopIdling =
        problem.shop().machines().stream().mapToDouble(machine -> machine.power().idle()).sum();
    Set<String> onCall = new HashSet<>();
    for (Station station : problem.shop().stations()) {
      double gap =
          (double) arrivals.gap()
              * arrivals.mix().size()
              / (double) entries.getOrDefault(station.id(), 0L);
      station.machines().stream()
          .filter(
              machine ->
                  entries.containsKey(station.id())
                      && machine.power().canSleep()
                      && problem.condition(machine).downUntil() == null)
          .min(Comparator.comparingDouble(ReadinessRule::idlingBeyondSleep))
          .filter(
              machine ->
                  prefer.energy() * idlingBeyondSleep(machine) * gap
                      < prefer.tardiness()
                          * WORTH_OF_A_WAIT
                          * shopIdling
                          * (double) machine.power().wakeTime())
          .ifPresent(machine -> onCall.add(machine.id()));
    }
    return onCall;
  }

  private static double idlingBeyondSleep(Machine machine) {
    return machine.power().idle() - machine.power().whileAsleep();
  }
}
