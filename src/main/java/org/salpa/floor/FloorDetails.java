package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Position;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/**
 * What explains a plan, though no plan depends on it.
 *
 * @param decisions the commands that still bear on the work ahead, newest first
 * @param pasts by id, for the planned lots whose past is known
 * @param holders by the id of each held lot
 * @param unplannedAt by station, how many unplanned lots wait there
 */
public record FloorDetails(
    List<Decision> decisions,
    List<Pin> pins,
    Map<String, LotPast> pasts,
    Map<String, Decisions.Holder> holders,
    Map<String, Integer> unplannedAt) {

  /** A command in force. The step is that of a pin or an unpin, as its route now numbers it. */
  public record Decision(Instruction command, @Nullable Integer step) {}

  /** Those of a shop file, in which nothing has happened yet. */
  public static FloorDetails of(Problem problem) {
    Map<String, LotPast> pasts = new HashMap<>();
    problem.lots().stream()
        .filter(lot -> lot.nextStep() == 1)
        .forEach(lot -> pasts.put(lot.id(), new LotPast(lot.release(), 1, 0)));
    return new FloorDetails(List.of(), List.of(), pasts, Map.of(), Map.of());
  }

  public static FloorDetails of(Floor floor, Snapshot snapshot) {
    Decisions decisions = floor.decisions();
    Map<String, LotPast> pasts = new HashMap<>();
    for (Lot planned : snapshot.problem().lots()) {
      LotRecord lot = requireNonNull(floor.lot(planned.id()));
      int first = planned.due() == null ? 0 : lot.firstStep();
      if (first > 0) {
        pasts.put(lot.id(), new LotPast(lot.release(), first, decisions.timeHeld(lot)));
      }
    }
    Map<String, Decisions.Holder> holders = new HashMap<>();
    Map<String, Integer> unplannedAt = new HashMap<>();
    for (String id : snapshot.unplanned().keySet()) {
      LotRecord lot = requireNonNull(floor.lot(id));
      decisions.holder(lot).ifPresent(holder -> holders.put(id, holder));
      Position position = floor.position(lot);
      if (position.start() == null
          && position.doubt() == null
          && position.nextStep() <= lot.steps().size()) {
        unplannedAt.merge(lot.steps().get(position.nextStep() - 1).station(), 1, Integer::sum);
      }
    }
    return new FloorDetails(
        decisions.inForce().stream()
            .map(
                command ->
                    new Decision(command, floor.stepOf(command).map(StepId::step).orElse(null)))
            .filter(decision -> bearsOnTheFuture(decision, floor, snapshot.problem().now()))
            .toList(),
        decisions.pins(),
        pasts,
        holders,
        unplannedAt);
  }

  private static boolean bearsOnTheFuture(Decision decision, Floor floor, long now) {
    if (decision.command.action() instanceof Instruction.OnLot action) {
      LotRecord lot = requireNonNull(floor.lot(action.lotId()));
      return !floor.isDone(lot)
          && (decision.step == null || decision.step >= floor.position(lot).nextStep());
    }
    return !(decision.command.action() instanceof Instruction.AddDowntime downtime)
        || downtime.window().end() > now;
  }
}
