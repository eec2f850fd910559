package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.route.RouteHistory;
import org.salpa.model.Limits;

/**
 * Keeps a floor within its limits on lots and operations. It adds up what events may have brought,
 * and counts the lots again only when a limit seems near.
 */
public final class Capacity {
  private record Work(long lots, long operations) {
    static final Work NONE = new Work(0, 0);

    Work plus(Work other) {
      return new Work(lots + other.lots, operations + other.operations);
    }
  }

  private final Floor floor;
  private @Nullable Work atMost;

  /** Whether no event has come since the lots were counted. */
  private boolean exact;

  public Capacity(Floor floor) {
    this.floor = floor;
  }

  /** At least as many as the lots have left. */
  public long operations() {
    return atMost == null ? recount() : atMost.operations;
  }

  /** How many operations the lots have left. */
  public long recount() {
    atMost = floor.hasModel() ? count() : Work.NONE;
    exact = true;
    return atMost.operations;
  }

  /**
   * Why there is no room for an event that the floor could otherwise take. If there is, it counts
   * as taken. One that adds no work always has room.
   *
   * @param room the most operations that the heap has room for
   */
  public Optional<Verdict> objection(FloorEvent event, long room) {
    if (atMost == null || !floor.hasModel()) {
      recount();
    }
    Work added = addedBy(event);
    if (!exact && refusal(added, room).isPresent()) {
      recount();
    }
    if (event instanceof ModelChange model && refusal(added, room).isPresent()) {
      added = new Work(0, floor.under(model, this::count).operations - operations());
    }
    Optional<String> refusal = refusal(added, room);
    if (refusal.isEmpty()) {
      atMost = requireNonNull(atMost).plus(added);
      exact = false;
    }
    return refusal.map(Verdict::refused);
  }

  /** Why a shop with this many operations cannot be planned, if it cannot. */
  public static Optional<String> whyTooMany(long operations, long room) {
    if (!Limits.OPERATIONS.allows(operations)) {
      return Optional.of(Limits.OPERATIONS.refusal(operations));
    }
    return operations <= room
        ? Optional.empty()
        : Optional.of(
            Limits.refusal(
                operations,
                Math.max(0, room),
                "operations that the heap has room for in this shop; raise -Xmx"));
  }

  private Optional<String> refusal(Work added, long room) {
    Work total = requireNonNull(atMost).plus(added);
    if (added.lots > 0 && !Limits.LOTS.allows(total.lots)) {
      return Optional.of(Limits.LOTS.refusal(total.lots));
    }
    return added.operations > 0 ? whyTooMany(total.operations, room) : Optional.empty();
  }

  private Work count() {
    List<LotRecord> lots = floor.lotsInProcess();
    return new Work(lots.size(), lots.stream().mapToLong(this::stepsLeft).sum());
  }

  private Work addedBy(FloorEvent event) {
    if (event instanceof ModelChange model) {
      int longest =
          model.shop().routes().stream().mapToInt(route -> route.steps().size()).max().orElse(0);
      return new Work(0, requireNonNull(atMost).lots * longest);
    }
    if (event instanceof Instruction command
        && command.action() instanceof Instruction.PlanLot lot) {
      return addedBy(lot.arrival(command.eventId(), command.time()));
    }
    return event instanceof LotReport report && !floor.lots().holds(report)
        ? addedBy(report)
        : Work.NONE;
  }

  /** Any report that names a step may send its lot back there, or bring a finished one back. */
  private Work addedBy(LotReport report) {
    LotRecord lot = floor.lot(report.lotId());
    if (lot != null && report.type() == LotReport.Type.SPLIT) {
      return new Work(report.children().size(), report.children().size() * stepsLeft(lot));
    }
    long ahead = stepsAhead(report, lot);
    if (ahead == 0) {
      return Work.NONE;
    }
    return lot == null || floor.isDone(lot)
        ? new Work(1, ahead)
        : new Work(0, Math.max(0, ahead - stepsLeft(lot)));
  }

  private long stepsAhead(LotReport report, @Nullable LotRecord lot) {
    boolean routes = report.type().describesLot() || report.details().route() != null;
    if (!routes
        && (lot == null || !report.step().isGiven() || report.type() == LotReport.Type.SKIPPED)) {
      return 0;
    }
    RouteHistory route = routes ? floor.routeOf(report) : null;
    RouteHistory.Found found =
        route == null
            ? requireNonNull(lot).find(report)
            : route.find(report.step(), report.time(), null);
    int steps = (route == null ? requireNonNull(lot).steps() : route.steps()).size();
    int behind = report.type() == LotReport.Type.FINISHED ? 1 : 0;
    return found == null ? 0 : Math.max(0, steps - found.present() + 1 - behind);
  }

  private long stepsLeft(LotRecord lot) {
    return Math.max(0, lot.steps().size() - floor.position(lot).nextStep() + 1);
  }
}
