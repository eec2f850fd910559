package org.salpa.floor;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.salpa.floor.event.EquipmentState;
import org.salpa.model.Preference;
import org.salpa.model.problem.Problem;

/**
 * A floor at one moment, as a problem for the solver and all that the problem leaves out.
 *
 * @param unplanned the reason for each lot that cannot be planned
 * @param assumedDown the machines whose time of return is an assumption
 * @param states each machine's state
 * @param deviations where the problem follows the floor and not the model
 */
public record Snapshot(
    Problem problem,
    Preference prefer,
    int wip,
    SortedMap<String, String> unplanned,
    SortedMap<String, Long> assumedDown,
    Map<String, EquipmentState> states,
    List<Calibration.Deviation> deviations) {
  /** A shop file's problem, in which nothing has happened yet. */
  public static Snapshot of(Problem problem, Preference prefer) {
    return new Snapshot(
        problem,
        prefer,
        problem.lots().size(),
        new TreeMap<>(),
        new TreeMap<>(),
        Map.of(),
        List.of());
  }

  public Snapshot with(Problem other) {
    return new Snapshot(other, prefer, wip, unplanned, assumedDown, states, deviations);
  }

  /** With nothing learned. */
  public static Snapshot of(Floor floor, long wallTime) {
    return of(floor, new PlannedSteps(floor, Calibration.NONE), wallTime);
  }

  public static Snapshot of(Floor floor, PlannedSteps steps, long wallTime) {
    return new SnapshotBuilder(floor, steps, floor.now(wallTime)).build();
  }
}
