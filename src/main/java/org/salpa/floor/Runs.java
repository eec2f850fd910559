package org.salpa.floor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.lot.Position;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.RunClock;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/** Judges a lot's run by what its machine has reported since the start. */
public final class Runs {
  /** A lot may stay in a cascading tool this much longer than its time, however small the drift. */
  private static final long LEAST_CASCADE_OVERRUN = Duration.ofMinutes(5).toMillis();

  /** A machine may say that it is idle a little before the MES reports the finish. */
  public static final long FINISH_DELAY = Duration.ofMinutes(5).toMillis();

  /** A machine that is idle before this share of the run may only be loading. */
  private static final double NEARLY_DONE = 0.9;

  /** What became of a run whose end was not reported. */
  public sealed interface Outcome {}

  /**
   * It is still in the machine.
   *
   * @param paused how long its machine's stops have held it up, in working time
   * @param pausedSince the start of a stop that still lasts
   */
  public record Running(long paused, @Nullable Long pausedSince) implements Outcome {}

  /** Its machine went down, or else has left the model. */
  public record Lost(@Nullable MachineReport stop) implements Outcome {}

  /** It is taken as finished, because another lot started or the machine went idle. */
  public record Finished(long time, FloorEvent evidence) implements Outcome {}

  private static final Running UNDISTURBED = new Running(0, null);

  private final Floor floor;

  Runs(Floor floor) {
    this.floor = floor;
  }

  /** The position must be one with a start. */
  public Outcome outcome(Position position) {
    LotReport start = requireNonNull(position.start());
    Station station = floor.index().stationOf(start.machineId());
    Outcome outcome =
        follow(start, clock(start, position.startedAt()), station != null && station.resumes());
    return station == null && outcome instanceof Running ? new Lost(null) : outcome;
  }

  /** The time up to which its machine's events bear on the outcome. */
  static long decidedAt(Outcome outcome) {
    if (outcome instanceof Finished finished) {
      return finished.evidence.time() + FINISH_DELAY;
    }
    return outcome instanceof Lost lost && lost.stop != null ? lost.stop.time() : Long.MAX_VALUE;
  }

  /** The report that shows a lot to have left in mid-run, though its machine has not said so. */
  public Optional<LotReport> exit(LotReport start) {
    for (LotReport report : floor.lots().after(start)) {
      boolean here = report.machineId().equals(start.machineId());
      boolean out =
          switch (report.type()) {
            case SCRAPPED, MERGED -> true;
            case REWORKED, SNAPSHOT, STARTED -> !here && report.time() > start.time();
            default -> false;
          };
      if (out && report.lotId().equals(start.lotId())) {
        return Optional.of(report);
      }
      if (here && report.type().endsRun() && report.time() > start.time()) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the lot of one start may still be in its machine at a later start: in one batch, ahead
   * of it in a cascade, or because the later one was a mistake.
   */
  public boolean shareMachine(LotReport earlier, LotReport later) {
    return shareMachine(
        earlier, clock(earlier, earlier.startedAt()).worked(later.startedAt()), later);
  }

  /** The model's time for the run that a report is about; 0 if that is not known. */
  public long duration(LotReport work) {
    Lot lot = floor.lotAt(work);
    return lot == null ? 0 : duration(lot, work);
  }

  /** That of the run which a report starts, if it began at this time. */
  public RunClock clock(LotReport start, long began) {
    WorkCalendar calendar = calendarOf(start.machineId());
    Lot lot = calendar == null ? null : floor.lotAt(start);
    boolean unbroken = lot != null && lot.step(lot.nextStep()).unbroken();
    return new RunClock(unbroken ? null : calendar, floor.shop().zone(), began);
  }

  /** The end of a shift pauses a run, at any station. */
  private boolean isOffShift(MachineReport report) {
    return report.state() == EquipmentState.NON_SCHEDULED && calendarOf(report.machineId()) != null;
  }

  private @Nullable WorkCalendar calendarOf(String machineId) {
    Machine machine = floor.index().machine(machineId);
    return machine == null ? null : machine.calendar();
  }

  private Outcome follow(LotReport start, RunClock clock, boolean resumes) {
    Collection<FloorEvent> since = floor.history(start.machineId()).after(start);
    if (since.isEmpty()) {
      return UNDISTURBED;
    }
    long paused = 0;
    Long pausedSince = null;
    MachineReport idle = null;
    for (FloorEvent event : since) {
      Finished sure = idle == null ? null : finishedBy(event.time(), idle, start, clock, paused);
      if (sure != null) {
        return sure;
      }
      if (event instanceof MachineReport report && report.state().isDown()) {
        if (idle != null && isNearlyDone(start, clock.worked(idle.time()) - paused)) {
          return new Finished(idle.time(), idle);
        }
        if (!resumes && !isOffShift(report)) {
          return new Lost(report);
        }
        pausedSince = requireNonNullElse(pausedSince, report.time());
        idle = null;
        continue;
      }
      if (event instanceof LotReport other && !other.isStart()) {
        continue;
      }
      boolean repaired = pausedSince != null;
      paused += pausedSince == null ? 0 : clock.worked(event.time()) - clock.worked(pausedSince);
      pausedSince = null;
      if (event instanceof LotReport other) {
        if (!other.lotId().equals(start.lotId())
            && !shareMachine(start, clock.worked(other.startedAt()) - paused, other)) {
          return new Finished(other.time(), other);
        }
      } else if (!repaired && event.time() > start.time()) {
        idle = idleAfter(idle, (MachineReport) event, start, clock, paused);
      }
    }
    Finished sure = idle == null ? null : finishedBy(floor.present(), idle, start, clock, paused);
    return sure == null ? new Running(paused, pausedSince) : sure;
  }

  /** The finish that an idle machine implies, if by this time the MES should have reported it. */
  private @Nullable Finished finishedBy(
      long time, MachineReport idle, LotReport start, RunClock clock, long paused) {
    long due = clock.end(paused + duration(start));
    boolean nearlyDone = isNearlyDone(start, clock.worked(idle.time()) - paused);
    long sureAt =
        nearlyDone ? idle.time() + FINISH_DELAY : due + Math.max(FINISH_DELAY, duration(start));
    return time >= sureAt ? new Finished(nearlyDone ? idle.time() : due, idle) : null;
  }

  /** The report that shows best that the machine has stopped working. */
  private @Nullable MachineReport idleAfter(
      @Nullable MachineReport idle,
      MachineReport report,
      LotReport start,
      RunClock clock,
      long paused) {
    if (idle != null && isNearlyDone(start, clock.worked(idle.time()) - paused)) {
      return idle;
    }
    Lot lot = floor.lotAt(start);
    // A cascading tool is set up with lots in it.
    boolean works =
        report.state() == EquipmentState.PRODUCTIVE
            || lot == null
            || (report.isSetup() && lot.step(lot.nextStep()).cascade() != null);
    return works ? null : report;
  }

  private boolean isNearlyDone(LotReport start, long worked) {
    return (double) worked >= NEARLY_DONE * (double) duration(start);
  }

  /** The earlier lot has worked for {@code since} at the later start. */
  private boolean shareMachine(LotReport earlier, long since, LotReport later) {
    Lot lot = floor.lotAt(earlier);
    if (lot == null) {
      return false;
    }
    Step step = lot.step(lot.nextStep());
    long duration = duration(lot, earlier);
    if (step.cascade() != null) {
      return since < duration + Math.max(LEAST_CASCADE_OVERRUN, floor.shop().policy().drift());
    }
    // A snapshot may not say when its run began.
    boolean soon =
        2 * since <= duration
            || (later.type() == LotReport.Type.SNAPSHOT && later.startedAt() == later.time());
    Lot other = step.batch() != null && soon ? floor.lotAt(later) : null;
    return (other != null
            && other.step(other.nextStep()).batch() != null
            && other.batchFamily(other.nextStep()).equals(lot.batchFamily(lot.nextStep())))
        || (since < duration && floor.history(later.machineId()).wasAborted(later));
  }

  private static long duration(Lot lot, LotReport work) {
    return lot.step(lot.nextStep()).durationOn(work.machineId(), lot.quantity());
  }
}
