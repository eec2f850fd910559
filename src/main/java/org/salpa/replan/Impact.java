package org.salpa.replan;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Position;
import org.salpa.model.shop.Shop;

/** Records an event on a floor and tells whether the plan has to answer it. */
record Impact(boolean isNews, Optional<Cause> cause) {
  private static final Impact NONE = new Impact(false, Optional.empty());
  private static final Impact FORESEEN = new Impact(true, Optional.empty());

  /** All of a lot that a plan depends on. */
  private record LotView(
      LotReport birth,
      long release,
      @Nullable String route,
      Position position,
      boolean left,
      Optional<String> hold,
      @Nullable Long due,
      double weight,
      int quantity) {
    static @Nullable LotView of(Floor floor, String lotId) {
      LotRecord lot = floor.lot(lotId);
      return lot == null
          ? null
          : new LotView(
              lot.birth(),
              lot.release(),
              lot.routeId(),
              floor.position(lot),
              floor.lots().hasLeft(lot),
              lot.holds().description(),
              lot.due(),
              lot.weight(),
              lot.quantity());
    }
  }

  /** All of a machine's state that a plan depends on. */
  private record MachineView(boolean down, boolean asleep, @Nullable Long expectedUntil) {
    static MachineView of(Floor floor, String machineId, long now) {
      Optional<MachineReport> report = floor.history(machineId).state();
      return new MachineView(
          report.filter(last -> last.state().isDown()).isPresent(),
          report.filter(MachineReport::isAsleep).isPresent(),
          report
              .filter(
                  last ->
                      last.state().isDown()
                          || ((last.isWaking() || last.isSetup()) && last.readyAt() > now))
              .map(MachineReport::expectedUntil)
              .orElse(null));
    }
  }

  static Impact of(FloorEvent event, Floor floor, PlanWatch watch) {
    if (event instanceof LotReport report) {
      return ofLot(report, floor, watch);
    }
    if (event instanceof MachineReport report) {
      return ofMachine(report, floor, watch);
    }
    if (event instanceof MeterReport) {
      return floor.record(event) ? FORESEEN : NONE;
    }
    if (event instanceof ModelChange change) {
      Shop before = floor.hasModel() ? floor.shop() : null;
      if (!floor.record(event)) {
        return NONE;
      }
      // An older model that comes late may change what the steps in older events mean.
      boolean late = !floor.models().latest().equals(event);
      return floor.shop().equals(before)
              && (!late || change.shop().routes().equals(floor.shop().routes()))
          ? FORESEEN
          : causing(Cause.MODEL);
    }
    return floor.record(event) ? causing(Cause.COMMAND) : NONE;
  }

  private static Impact ofLot(LotReport report, Floor floor, PlanWatch watch) {
    boolean onMachine = report.isOnMachine();
    LotView before = LotView.of(floor, report.lotId());
    long snapshotAt = floor.lots().census().completeAt();
    boolean wasDown = onMachine && MachineView.of(floor, report.machineId(), report.time()).down;
    if (!floor.record(report)) {
      return NONE;
    }
    if (wasDown && !MachineView.of(floor, report.machineId(), report.time()).down) {
      return causing(Cause.MACHINE);
    }
    if (report.type() == LotReport.Type.SKIPPED) {
      return watch.lists(report) ? causing(Cause.LOT) : FORESEEN;
    }
    // A rework reopens skipped steps, and the others reach further than their own lot.
    boolean wider =
        report.type() == LotReport.Type.REWORKED
            || report.lotsConcerned().size() > 1
            || floor.lots().hasDependents(report)
            || floor.lots().census().completeAt() != snapshotAt;
    if (wider) {
      return causing(Cause.LOT);
    }
    if (Objects.equals(before, LotView.of(floor, report.lotId()))) {
      return FORESEEN;
    }
    return switch (report.type()) {
      case ARRIVED -> causing(Cause.ARRIVAL);
      case SNAPSHOT -> causing(before == null ? Cause.ARRIVAL : Cause.LOT);
      case STARTED, FINISHED -> new Impact(true, watch.judge(report));
      default -> causing(Cause.LOT);
    };
  }

  private static Impact ofMachine(MachineReport report, Floor floor, PlanWatch watch) {
    MachineView before = MachineView.of(floor, report.machineId(), report.time());
    // A late report of an outage that is over can still have cost the running lot its work.
    String lastLot = floor.history(report.machineId()).lastWork().map(LotReport::lotId).orElse("");
    LotView lotBefore = LotView.of(floor, lastLot);
    String recipe = floor.recipeOn(report.machineId());
    Set<String> disqualified = floor.history(report.machineId()).disqualified();
    if (!floor.record(report)) {
      return NONE;
    }
    if (!disqualified.equals(floor.history(report.machineId()).disqualified())) {
      return causing(Cause.MACHINE);
    }
    MachineView after = MachineView.of(floor, report.machineId(), report.time());
    boolean asPlanned =
        (after.equals(before) && Objects.equals(recipe, floor.recipeOn(report.machineId())))
            || (!before.down && !after.down && watch.foresaw(report));
    return asPlanned && Objects.equals(lotBefore, LotView.of(floor, lastLot))
        ? FORESEEN
        : causing(Cause.MACHINE);
  }

  private static Impact causing(Cause cause) {
    return new Impact(true, Optional.of(cause));
  }
}
