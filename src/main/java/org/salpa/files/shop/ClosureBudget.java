package org.salpa.files.shop;

import static org.salpa.model.InvalidInputException.require;

import java.util.List;
import org.salpa.files.json.Field;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.WorkCalendar;

/**
 * Bounds the downtime, holidays and shifts of a shop. A station or a calendar states them once, but
 * they are kept and laid out for each of its machines.
 */
final class ClosureBudget {
  private static final int MOST_DATED = 2_000_000;
  private static final int MOST_WEEKLY = 500_000;
  private static final int MOST_WEEKLY_ON_A_MACHINE = 500;

  private long dated;
  private long weekly;

  /** Counts this many machines like the given one, and throws if that is too much. */
  void spend(Field field, Machine machine, int count) {
    if (field.isAccepted()) {
      return;
    }
    WorkCalendar calendar = machine.calendar();
    long ownDated = machine.downtime().size() + (calendar == null ? 0L : calendar.closed().size());
    long ownWeekly =
        inAWeek(machine.dailyDowntime()) + (calendar == null ? 0 : inAWeek(calendar.open()));
    dated += ownDated * count;
    weekly += ownWeekly * count;
    require(
        ownWeekly <= MOST_WEEKLY_ON_A_MACHINE,
        "%s: %d is past the limit of %d shifts and daily downtimes in a machine's week",
        machine.id(),
        ownWeekly,
        MOST_WEEKLY_ON_A_MACHINE);
    require(
        weekly <= MOST_WEEKLY,
        "the shop is past the limit of %d shifts and daily downtimes in a week, counted for each machine",
        MOST_WEEKLY);
    require(
        dated <= MOST_DATED,
        "the shop is past the limit of %d downtimes and holidays, counted for each machine",
        MOST_DATED);
  }

  private static long inAWeek(List<DailyPeriod> periods) {
    return periods.stream().mapToLong(period -> period.days().size()).sum();
  }
}
