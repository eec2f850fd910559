package org.salpa.floor.event;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/**
 * Something happened to a lot.
 *
 * @param step the step that it is about; on arrival, the first that is left; otherwise 0
 * @param machineId empty unless the type is about work on a machine
 */
public record LotReport(
    String eventId, String lotId, Type type, long time, int step, String machineId, Details details)
    implements FloorEvent {
  /** In the order in which events of one time and step come in a lot's life. */
  public enum Type {
    ARRIVED,
    STARTED,
    FINISHED,
    ABORTED,
    SKIPPED,
    REWORKED,
    UPDATED,
    HELD,
    RESUMED,
    SCRAPPED;

    public boolean isOnMachine() {
      return this == STARTED || this == FINISHED || this == ABORTED;
    }
  }

  /** What only some types carry. An arrival has a route or steps of its own. */
  public record Details(
      @Nullable String route,
      List<Step> steps,
      @Nullable Long release,
      @Nullable Long due,
      @Nullable Double weight,
      @Nullable Integer quantity,
      @Nullable String reason) {
    public static final Details NONE = new Details(null, List.of(), null, null, null, null, null);

    public Details {
      steps = List.copyOf(steps);
    }

    public static Details because(@Nullable String reason) {
      return new Details(null, List.of(), null, null, null, null, reason);
    }
  }

  public static final Comparator<LotReport> ORDER =
      Comparator.comparingLong(LotReport::time)
          .thenComparingInt(report -> report.type == Type.ARRIVED ? -1 : report.step)
          .thenComparing(LotReport::type)
          .thenComparing(LotReport::eventId);

  /** A start, finish or abort. */
  public static LotReport work(
      String eventId, Type type, long time, StepId step, String machineId) {
    return new LotReport(eventId, step.lotId(), type, time, step.step(), machineId, Details.NONE);
  }

  /** A skip or a rework. */
  public static LotReport about(String eventId, Type type, long time, StepId step) {
    return work(eventId, type, time, step, "");
  }

  public static LotReport arrival(String eventId, long time, Lot lot) {
    return new LotReport(
        eventId,
        lot.id(),
        Type.ARRIVED,
        time,
        lot.nextStep(),
        "",
        new Details(
            lot.route(),
            lot.route() == null ? lot.steps() : List.of(),
            lot.release(),
            lot.due(),
            lot.weight(),
            lot.quantity() == 1 ? null : lot.quantity(),
            null));
  }
}
