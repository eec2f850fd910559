package org.salpa.replan;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.salpa.floor.Snapshot;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/** Tells which pins a plan does not keep, and why. */
final class Pins {
  private Pins() {}

  static Map<StepId, String> broken(List<Pin> pins, Snapshot snapshot, Plan plan) {
    Map<StepId, String> broken = new LinkedHashMap<>();

    for (Pin pin : pins) {
      String unplanned = snapshot.unplanned().get(pin.step().lotId());
      Optional.ofNullable(plan.operations().find(pin.step()))
          .map(operation -> whyNotKept(pin, operation, snapshot.problem()))
          .orElse(Optional.ofNullable(unplanned).map(reason -> "the lot is not planned: " + reason))
          .ifPresent(reason -> broken.put(pin.step(), reason));
    }
    return broken;
  }

  private static Optional<String> whyNotKept(Pin pin, Operation operation, Problem problem) {
    boolean running = problem.fixed().contains(operation);
    boolean dedicated =
        problem.lots().stream()
            .anyMatch(
                lot ->
                    lot.id().equals(operation.lotId())
                        && lot.step(operation.step()).sameMachineAs() != null);
    if (!operation.machineId().equals(pin.machineId())) {
      return Optional.of(
          running
              ? "it has started on " + operation.machineId()
              : "machine "
                  + pin.machineId()
                  + " cannot run this step"
                  + (dedicated ? ", or the lot is dedicated to another" : ""));
    }
    Long start = pin.start();
    return running || start == null || start == operation.start()
        ? Optional.empty()
        : Optional.of(
            "it cannot start at %s; it is planned for %s"
                .formatted(Instant.ofEpochMilli(start), Instant.ofEpochMilli(operation.start())));
  }
}
