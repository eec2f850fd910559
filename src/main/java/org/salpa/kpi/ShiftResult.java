package org.salpa.kpi;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.salpa.floor.Decisions;
import org.salpa.floor.Floor;
import org.salpa.floor.lot.LotRecord;
import org.salpa.model.Interval;
import org.salpa.model.shop.Shifts;

/**
 * The lots that were completed in one shift.
 *
 * @param late those of them that were past their due date
 */
public record ShiftResult(Interval shift, int completed, int late) {
  private static final int MOST_SHIFTS = 9;

  /** The present shift comes last. One whose lots may be partly forgotten is left out. */
  public static List<ShiftResult> latest(Floor floor, long wallTime) {
    long now = floor.now(wallTime);
    long keptFrom = now - floor.shop().policy().retention();
    long earliest = floor.marks().earliest();
    List<Interval> shifts =
        Shifts.upTo(floor.shop(), now, MOST_SHIFTS).stream()
            .filter(
                shift ->
                    shift.contains(now)
                        || (shift.end() > earliest
                            && Math.max(shift.start(), earliest) >= keptFrom))
            .toList();
    int[] completed = new int[shifts.size()];
    int[] late = new int[shifts.size()];
    Decisions decisions = floor.decisions();
    for (LotRecord lot : floor.lots().heardOfSince(shifts.get(0).start()).toList()) {
      OptionalLong end = floor.completion(lot);
      for (int i = 0; end.isPresent() && i < shifts.size(); i++) {
        if (shifts.get(i).contains(end.getAsLong())) {
          Long due = decisions.due(lot);
          completed[i]++;
          late[i] += due != null && end.getAsLong() > due ? 1 : 0;
        }
      }
    }
    return IntStream.range(0, shifts.size())
        .mapToObj(i -> new ShiftResult(shifts.get(i), completed[i], late[i]))
        .toList();
  }
}
