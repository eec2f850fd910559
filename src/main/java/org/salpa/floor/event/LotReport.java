package org.salpa.floor.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/**
 * Something happened to a lot.
 *
 * @param step the step that it is about, or at which it places the lot
 * @param machineId empty unless it is about work on a machine
 */
public record LotReport(
    String eventId,
    String lotId,
    Type type,
    long time,
    StepName step,
    String machineId,
    Details details,
    Extra extra)
    implements FloorEvent {
  /** In the order in which events of one time and step come in a lot's life. */
  public enum Type {
    ARRIVED,
    SPLIT,
    MERGED,
    SNAPSHOT,
    STARTED,
    FINISHED,
    ABORTED,
    SKIPPED,
    REWORKED,
    UPDATED,
    HELD,
    RESUMED,
    SCRAPPED;

    /** Whether it states the whole lot, and so needs no earlier report. */
    public boolean describesLot() {
      return this == ARRIVED || this == SNAPSHOT;
    }

    /** Whether it is a start, a finish or an abort. */
    public boolean isWork() {
      return this == STARTED || endsRun();
    }

    public boolean endsRun() {
      return this == FINISHED || this == ABORTED;
    }
  }

  /** What it says of the lot itself. One that describes the lot has a route or steps. */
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
      return reason == null ? NONE : new Details(null, List.of(), null, null, null, null, reason);
    }
  }

  /** What only one or two types carry. */
  public sealed interface Extra {}

  public enum Plain implements Extra {
    NONE,
    /** An arrival before which no report counts, even if it is the lot's first. */
    NEW_LIFE
  }

  /** The hold that is set or ended. */
  public record Hold(String id) implements Extra {}

  public record Split(List<Child> children) implements Extra {}

  public record Child(String lotId, int quantity) {}

  public record Merge(String into) implements Extra {}

  /**
   * What a snapshot adds to an arrival.
   *
   * @param lotCount how many lots the snapshot with that id has; 0 without an id
   */
  public record Status(
      @Nullable Boolean held, @Nullable Long startedAt, @Nullable String snapshotId, int lotCount)
      implements Extra {}

  /** A report that names its step by position, or 0 for none. */
  public LotReport(
      String eventId,
      String lotId,
      Type type,
      long time,
      int step,
      String machineId,
      Details details) {
    this(eventId, lotId, type, time, StepName.at(step), machineId, details, Plain.NONE);
  }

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

  public boolean isOnMachine() {
    return !machineId.isEmpty();
  }

  /** Whether it puts the lot into a machine: a start, or the snapshot of a running lot. */
  public boolean isStart() {
    return isOnMachine() && !type.endsRun();
  }

  /** When the run began, as far as this report tells. */
  public long startedAt() {
    return extra instanceof Status status
        ? Math.min(time, requireNonNullElse(status.startedAt, time))
        : time;
  }

  public List<Child> children() {
    return extra instanceof Split split ? split.children : List.of();
  }

  /** The lots that it can make known. */
  public List<String> newLots() {
    return type.describesLot() ? List.of(lotId) : children().stream().map(Child::lotId).toList();
  }

  /** Its own lot, and those that take pieces from it. */
  public List<String> lotsConcerned() {
    if (extra instanceof Merge merge) {
      return List.of(lotId, merge.into);
    }
    return type == Type.SPLIT
        ? Stream.concat(Stream.of(lotId), newLots().stream()).toList()
        : List.of(lotId);
  }
}
