package org.salpa.floor.learning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Reads from a machine's events how long its latest runs took. */
final class RunSamples {
  private static final int EVENTS_READ = 200;

  /** A run this many times shorter or longer than the model's was booked, not measured. */
  private static final double MOST_OFF = 10;

  /**
   * One run whose start and finish were both reported.
   *
   * @param step null for a lot with steps of its own
   */
  record Sample(
      long end,
      String machineId,
      Calibration.@Nullable RouteStep step,
      int quantity,
      long model,
      long took) {
    double ratio() {
      return (double) took / (double) model;
    }
  }

  private static final class Visit {
    final LotReport start;
    final Lot lot;
    long began;
    long model;

    Visit(LotReport start, Lot lot, long model) {
      this.start = start;
      this.lot = lot;
      this.model = model;
      began = start.time();
    }

    Step step() {
      return lot.step(lot.nextStep());
    }
  }

  private final Floor floor;
  private final Station station;
  private final List<Visit> inside = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private @Nullable String recipe;
  private boolean prepared;

  private RunSamples(Floor floor, Station station) {
    this.floor = floor;
    this.station = station;
  }

  /**
   * Earliest first. A run that a stop or a closure interrupted, or that may include a setup, is
   * left out.
   */
  static List<Sample> of(Floor floor, Station station, Machine machine) {
    RunSamples reader = new RunSamples(floor, station);
    floor.history(machine.id()).latest(EVENTS_READ).forEach(reader::read);
    return reader.samples;
  }

  private void read(FloorEvent event) {
    if (event instanceof MachineReport report) {
      recipe = report.isSetup() ? report.recipe() : recipe;
      prepared |= report.isSetup();
      if (report.state().isDown()) {
        inside.clear();
      }
    } else if (event instanceof LotReport report && report.type() == LotReport.Type.STARTED) {
      start(report);
    } else if (event instanceof LotReport report && report.type().endsRun()) {
      end(report);
    }
  }

  private void start(LotReport start) {
    inside.removeIf(
        visit ->
            visit.start.lotId().equals(start.lotId())
                || (visit.step().cascade() == null
                    && !floor.runs().shareMachine(visit.start, start)));
    Lot lot = floor.lotAt(start);
    if (lot == null) {
      return;
    }
    Visit visit =
        new Visit(
            start, lot, lot.step(lot.nextStep()).durationOn(start.machineId(), lot.quantity()));
    Step step = visit.step();
    if (step.batch() != null) {
      // A batch counts from its last start, and takes its longest time.
      visit.model = inside.stream().mapToLong(mate -> mate.model).reduce(visit.model, Math::max);
      for (Visit mate : inside) {
        mate.began = start.time();
        mate.model = visit.model;
      }
    }
    boolean setUp = station.setups().between(recipe, prepared, step.recipe()) == 0;
    prepared = false;
    recipe = step.recipe();
    boolean asModelled =
        floor.index().canRun(start.machineId(), step, lot.quantity())
            && lot.steps().equals(requireNonNull(floor.lot(lot.id())).steps());
    if (setUp && asModelled) {
      inside.add(visit);
    }
  }

  private void end(LotReport end) {
    for (Iterator<Visit> each = inside.iterator(); each.hasNext(); ) {
      Visit visit = each.next();
      if (visit.start.lotId().equals(end.lotId())) {
        each.remove();
        Lot ended = floor.lotAt(end);
        if (end.type() == LotReport.Type.FINISHED
            && ended != null
            && ended.nextStep() == visit.lot.nextStep()) {
          finish(visit, end);
        }
        return;
      }
    }
  }

  private void finish(Visit visit, LotReport end) {
    String route = visit.lot.route();
    Sample sample =
        new Sample(
            end.time(),
            end.machineId(),
            route == null ? null : new Calibration.RouteStep(route, visit.lot.nextStep()),
            visit.lot.quantity(),
            visit.model,
            end.time() - visit.began);
    boolean paused = floor.runs().clock(visit.start, visit.began).worked(end.time()) < sample.took;
    if (!paused && sample.ratio() <= MOST_OFF && sample.ratio() >= 1 / MOST_OFF) {
      samples.add(sample);
    }
    if (visit.step().batch() != null) {
      // Its mates would count the same run again.
      inside.clear();
    }
  }
}
