package org.salpa.floor.lot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Interval;

/** A lot's holds, from its reports in order of time. */
public final class Holds {
  private final List<LotReport> open = new ArrayList<>(0);

  /** The reports that bore on the holds, and those of them after which none was open. */
  private final List<LotReport> history = new ArrayList<>(0);

  private final List<LotReport> clearings = new ArrayList<>(0);
  private final List<Interval> ended = new ArrayList<>(0);
  private long heldSince;
  private @Nullable LotReport doubted;
  private String doubt = "";

  void add(LotReport report) {
    doubted = null;
    boolean wasFree = open.isEmpty();
    if (report.extra() instanceof LotReport.Status status) {
      if (Boolean.TRUE.equals(status.held()) != wasFree) {
        return;
      }
      applySnapshot(report, status);
    } else if (report.type() == LotReport.Type.RESUMED) {
      resume(report);
    } else if (open.stream().noneMatch(hold -> isSameHold(hold, report))) {
      open.add(report);
    }
    history.add(report);
    heldSince = wasFree ? report.time() : heldSince;
    if (open.isEmpty()) {
      clearings.add(report);
      if (report.time() > heldSince) {
        ended.add(new Interval(heldSince, report.time()));
      }
    }
  }

  /** The times for which the lot was held before it last came free. */
  public List<Interval> ended() {
    return ended;
  }

  /** The reports that set them, oldest first. */
  public List<LotReport> open() {
    return open;
  }

  /** Such as "held: SPC, CUSTOMER"; empty if the lot is free. */
  public Optional<String> description() {
    if (open.isEmpty()) {
      return Optional.empty();
    }
    String reasons =
        open.stream().map(Holds::label).filter(Objects::nonNull).collect(Collectors.joining(", "));
    return Optional.of(reasons.isEmpty() ? "held" : "held: " + reasons);
  }

  /** What is odd about the latest change. Once the lot is free, its next report settles that. */
  public Optional<String> doubt(long lastHeardOf) {
    return doubted != null && (!open.isEmpty() || doubted.time() >= lastHeardOf)
        ? Optional.of(doubt)
        : Optional.empty();
  }

  /** All since the last time before {@code cutOff} at which the lot was free. */
  Stream<LotReport> restsOn(long cutOff) {
    int from =
        clearings.stream()
            .filter(report -> report.time() < cutOff)
            .reduce((earlier, later) -> later)
            .map(history::indexOf)
            .orElse(0);
    return history.stream().skip(doubted == null ? from : 0);
  }

  private void applySnapshot(LotReport report, LotReport.Status status) {
    if (open.isEmpty()) {
      open.add(report);
      return;
    }
    if (status.held() == null && open.get(0).type() == LotReport.Type.HELD) {
      doubt(report, "a SNAPSHOT without held has ended its hold; give held, as true or false");
    }
    open.clear();
  }

  private void resume(LotReport report) {
    String id = idOf(report);
    if (id != null && open.removeIf(hold -> id.equals(idOf(hold)))) {
      return;
    }
    // A hold that came without an id, as from a snapshot, may be the one that is meant.
    List<LotReport> meant = open.stream().filter(hold -> id == null || idOf(hold) == null).toList();
    String reason = report.details().reason();
    List<LotReport> ended =
        meant.stream()
            .filter(hold -> reason != null && reason.equalsIgnoreCase(hold.details().reason()))
            .findFirst()
            .map(List::of)
            .orElse(meant);
    if (ended.size() > 1 && (reason != null || id != null)) {
      doubt(
          report,
          "a RESUMED that names none of its %d holds has ended them all; give each hold a holdId"
              .formatted(ended.size()));
    } else if (ended.isEmpty() && !open.isEmpty()) {
      doubt(
          report,
          "it is still held, since it has no hold %s to resume; resume those that it has"
              .formatted(id));
    }
    open.removeAll(ended);
  }

  private void doubt(LotReport report, String message) {
    doubted = report;
    doubt = message;
  }

  private static boolean isSameHold(LotReport hold, LotReport other) {
    return Objects.equals(idOf(hold), idOf(other))
        && (idOf(hold) != null
            || Objects.equals(hold.details().reason(), other.details().reason()));
  }

  private static @Nullable String idOf(LotReport report) {
    return report.extra() instanceof LotReport.Hold hold ? hold.id() : null;
  }

  private static @Nullable String label(LotReport hold) {
    return hold.details().reason() == null ? idOf(hold) : hold.details().reason();
  }
}
