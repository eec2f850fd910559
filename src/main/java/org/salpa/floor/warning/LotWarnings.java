package org.salpa.floor.warning;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.FormatMethod;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Floor;
import org.salpa.floor.Runs;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.StepName;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Position;
import org.salpa.floor.route.RouteHistory;
import org.salpa.model.Interval;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/** Finds the warnings about one lot. */
final class LotWarnings {
  /** A lot that waits for longer than this, and than a few times its step, may have gone. */
  private static final long SILENCE = Duration.ofDays(3).toMillis();

  /** A run is overdue after this many times its time, and half an hour. */
  private static final int OVERDUE = 3;

  private static final long LEAST_OVERDUE = Duration.ofMinutes(30).toMillis();

  /** How long a doubt about a lot that has left stays listed. */
  private static final long AFTERMATH = Duration.ofDays(1).toMillis();

  private static final int REPORTS_COMPARED = 8;

  private final Floor floor;
  private final LotRecord lot;
  private final long now;
  private final Consumer<Warning> warnings;

  LotWarnings(Floor floor, LotRecord lot, long now, Consumer<Warning> warnings) {
    this.floor = floor;
    this.lot = lot;
    this.now = now;
    this.warnings = warnings;
  }

  void find() {
    boolean done = floor.isDone(lot);
    if (done && lot.lastHeardOf() < now - AFTERMATH) {
      return;
    }
    lot.ending().ifPresent(this::movedAfterItsEnd);
    if (floor.lots().hasLeft(lot)) {
      return;
    }
    wrongTools(done);
    Position own = lot.position();
    if (own.start() != null) {
      run(own, own.start());
    }
    holds();
    if (!done) {
      Position position = floor.position(lot);
      if (position.doubt() != null && !lot.steps().isEmpty()) {
        warn(
            Warning.Kind.UNKNOWN_PLACE,
            null,
            "is not planned: %s. Say where it is with a SNAPSHOT, or an UPDATED with nextStep",
            position.doubt());
      }
      Optional.ofNullable(floor.lots().beforeLatestArrivals(lot)).ifPresent(this::arrivedAgain);
      split();
      silence(position);
    }
  }

  private void movedAfterItsEnd(LotReport ending) {
    LotReport work = workAfter(ending.time());
    if (work != null) {
      warn(
          Warning.Kind.ENDED_LOT_MOVED,
          work,
          "has run on %s after it was %s, and is not planned. If it is in process, send its SNAPSHOT",
          work.machineId(),
          ending.type().name().toLowerCase(Locale.ROOT));
    }
  }

  private void holds() {
    lot.holds()
        .doubt(lot.lastHeardOf())
        .ifPresent(doubt -> warn(Warning.Kind.UNCLEAR_HOLD, null, "is in doubt: %s", doubt));
    LotReport work =
        lot.holds().open().isEmpty() ? null : workAfter(lot.holds().open().get(0).time());
    if (work != null) {
      warn(
          Warning.Kind.HELD_LOT_MOVED,
          work,
          "has run on %s though it is %s. No further step is planned; if it is free, send RESUMED",
          work.machineId(),
          lot.holds().description().orElseThrow());
    }
  }

  /** Warns of one wrong tool while the lot is in it. Several suggest wrong step numbers. */
  private void wrongTools(boolean done) {
    List<LotReport> reports = lot.reports();
    List<LotReport> misplaced =
        reports.subList(Math.max(0, reports.size() - REPORTS_COMPARED), reports.size()).stream()
            .filter(report -> report.isOnMachine() && isAtWrongStation(report))
            .toList();
    LotReport start = done ? null : floor.position(lot).start();
    Step step = start == null ? null : floor.stepAt(start);
    if (misplaced.stream().map(LotReport::step).distinct().count() > 1) {
      LotReport latest = misplaced.get(misplaced.size() - 1);
      warn(
          Warning.Kind.WRONG_TOOL,
          latest,
          "has run several steps at the wrong station, such as step %s on %s, which belongs at %s. If these are operation codes, give the model's steps an id and send stepId",
          latest.step(),
          latest.machineId(),
          requireNonNull(floor.stepAt(latest)).station());
    } else if (start != null && step != null && !mayRun(start.machineId(), step)) {
      warn(
          Warning.Kind.WRONG_TOOL,
          start,
          "runs step %s on %s, %s. The plan follows the floor; check the step and the model, or send ABORTED",
          start.step(),
          start.machineId(),
          isAtWrongStation(start)
              ? "but that step belongs at station " + step.station()
              : "which is not qualified for it");
    }
  }

  private boolean mayRun(String machineId, Step step) {
    return floor.index().canRun(machineId, step, lot.quantity())
        && (step.recipe() == null
            || !floor.history(machineId).disqualified().contains(step.recipe()));
  }

  private boolean isAtWrongStation(LotReport work) {
    RouteHistory.Found found = lot.find(work);
    Station station = floor.index().stationOf(work.machineId());
    return found != null && station != null && !station.id().equals(found.step().station());
  }

  private void run(Position own, LotReport start) {
    Runs.Outcome outcome = floor.runs().outcome(own);
    long duration = floor.runs().duration(start);
    if (outcome instanceof Runs.Finished finished
        && finished.evidence() instanceof LotReport other
        && 2 * (finished.time() - own.startedAt()) < duration) {
      warn(
          Warning.Kind.SHARED_RUN,
          start,
          "is taken to have finished step %s, since lot %s started on %s soon after it. If they share the run, give the step a batch or an interval in the model",
          start.step(),
          other.lotId(),
          start.machineId());
    } else if (outcome instanceof Runs.Finished finished
        && now >= finished.time() + Runs.FINISH_DELAY) {
      warn(
          Warning.Kind.LOST_FINISH,
          start,
          "is taken to have finished step %s, since %s %s. Send its FINISHED or ABORTED, or a SNAPSHOT",
          start.step(),
          start.machineId(),
          finished.evidence() instanceof MachineReport idle
              ? "has reported " + idle.state()
              : "has started another lot");
    } else if (outcome instanceof Runs.Running running
        && running.pausedSince() == null
        && floor.runs().clock(start, own.startedAt()).worked(now) - running.paused()
            > OVERDUE * duration + LEAST_OVERDUE) {
      warn(
          Warning.Kind.OVERDUE_RUN,
          start,
          "has been on %s since %s, for a step of %s, and still takes that machine. Send its FINISHED or ABORTED, or a SNAPSHOT",
          start.machineId(),
          Warning.time(own.startedAt(), floor.shop()),
          Warning.length((double) duration, floor.shop()));
    }
  }

  private void arrivedAgain(LotRecord before) {
    if (floor.isDone(before)) {
      return;
    }
    Position was = floor.position(before);
    Position is = floor.position(lot);
    List<String> lost =
        Stream.of(
                Map.entry("hold", !before.holds().open().isEmpty()),
                Map.entry("place", was.nextStep() > is.nextStep() || was.start() != null),
                Map.entry("due date", before.due() != null && lot.due() == null),
                Map.entry(
                    "weight", before.weight() != 1 && lot.origin().details().weight() == null),
                Map.entry("quantity", before.quantity() > 1 && !lot.pieces().stated()))
            .filter(Map.Entry::getValue)
            .map(Map.Entry::getKey)
            .toList();
    if (!lost.isEmpty()) {
      warn(
          Warning.Kind.ARRIVAL_RESENT,
          null,
          "arrived again while in process, and so lost its %s. To state a lot anew, send SNAPSHOT",
          String.join(", ", lost));
    }
  }

  private void split() {
    if (lot.pieces().count() < 1) {
      warn(
          Warning.Kind.UNCLEAR_SPLIT,
          null,
          "has given more pieces to its children than it was known to have, and is planned with one. Send an UPDATED with its quantity");
    }
    LotReport birth = lot.birth();
    LotRecord parent = birth.type() == LotReport.Type.SPLIT ? floor.lot(birth.lotId()) : null;
    if (parent != null
        && lot.lastHeardOf() == birth.time()
        && lot.holds().open().isEmpty()
        && parent.holds().open().stream().anyMatch(hold -> hold.time() < birth.time())) {
      warn(
          Warning.Kind.UNCLEAR_SPLIT,
          null,
          "was split from lot %s while that was held, and is planned. If it is held too, send HELD",
          parent.id());
    }
  }

  private void silence(Position position) {
    if (position.start() != null
        || !lot.holds().open().isEmpty()
        || position.nextStep() > lot.steps().size()) {
      return;
    }
    Step next = lot.steps().get(position.nextStep() - 1);
    long usual = next.minWait() + OVERDUE * next.durationFor(lot.quantity());
    long since = Math.max(lot.lastHeardOf(), lot.release());
    long limit = Math.max(SILENCE, usual);
    if (now - since > limit && openTime(next, since) > limit) {
      warn(
          Warning.Kind.SILENT_LOT,
          null,
          "has had no event since %s, and is still planned. If it has left, send SCRAPPED or a complete SNAPSHOT of the floor",
          Warning.time(lot.lastHeardOf(), floor.shop()));
    }
  }

  /** How long the step's station has been manned since then. */
  private long openTime(Step step, long since) {
    Station station = floor.index().station(step.station());
    WorkCalendar calendar = station == null ? null : station.machines().get(0).calendar();
    return now
        - since
        - (calendar == null
            ? 0
            : Interval.length(calendar.closures(floor.shop().zone(), since, now)));
  }

  /** Its latest work after this time. The finish of a run that had begun by then does not count. */
  private @Nullable LotReport workAfter(long time) {
    LotReport latest = null;
    Set<StepName> begun = new HashSet<>();
    for (LotReport report : lot.reports()) {
      boolean finish = report.type() == LotReport.Type.FINISHED;
      if (report.time() > time
          && (report.type() == LotReport.Type.STARTED
              || (finish && !begun.contains(report.step())))) {
        latest = report;
      }
      if (report.isStart()) {
        begun.add(report.step());
      }
    }
    return latest;
  }

  @FormatMethod
  private void warn(Warning.Kind kind, @Nullable LotReport work, String format, Object... values) {
    warnings.accept(
        new Warning(
            kind,
            "Lot " + lot.id() + " " + format.formatted(values) + ".",
            lot.id(),
            work == null ? null : work.machineId()));
  }
}
