package org.salpa.floor.warning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.lot.WipCensus;
import org.salpa.floor.meter.MeteredEnergy;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** Finds the doubts that follow from a floor as it stands. */
public final class FloorWarnings {
  /** How far back a meter's faults are listed. */
  private static final long METER_MEMORY = Duration.ofHours(1).toMillis();

  private final Floor floor;
  private final Shop shop;
  private final long now;
  private final List<Warning> found = new ArrayList<>();

  private FloorWarnings(Floor floor, long now) {
    this.floor = floor;
    this.now = now;
    shop = floor.shop();
  }

  public static List<Warning> of(Floor floor, Calibration calibration, long wallTime) {
    FloorWarnings warnings = new FloorWarnings(floor, floor.now(wallTime));
    warnings.ofShop();
    warnings.ofTariff();
    floor
        .lots()
        .all()
        .forEach(lot -> new LotWarnings(floor, lot, warnings.now, warnings.found::add).find());
    calibration.deviations().stream()
        .filter(deviation -> deviation.figure() != Calibration.Figure.REPAIR_TIME)
        .forEach(warnings::ofDeviation);
    floor.shop().machines().forEach(warnings::ofMeter);
    return warnings.found;
  }

  private void ofShop() {
    if (floor.remembersFrom() > now - shop.policy().retention()) {
      found.add(
          Warning.ofShop(
              Warning.Kind.SHORT_HISTORY,
              "The heap has no room for all events of policy.retention, so those before %s are forgotten, and hours that began before then are no longer reported. Raise -Xmx, or lower policy.retention."
                  .formatted(Warning.time(floor.remembersFrom(), shop))));
    }
    if (floor.wip() > 0 && floor.models().hasUntimedRevision(now)) {
      found.add(
          Warning.ofShop(
              Warning.Kind.UNTIMED_REVISION,
              "A model without a time has revised a route, and the shop is on the events' clock, so lots may have lost their places. Give each model a time, and send a SNAPSHOT."));
    }
    for (WipCensus.Unusable snapshot : floor.lots().census().unusable()) {
      found.add(
          Warning.ofShop(
              Warning.Kind.INCOMPLETE_SNAPSHOT,
              snapshot.reused()
                  ? "The snapshotId %s has been used again, so no lot has left the floor by the later snapshots. Give each a new id."
                      .formatted(snapshot.snapshotId())
                  : "Snapshot %s has %d of its %d lots, so no lot has left the floor by it. Look for the others among the dead letters, or send a new snapshot."
                      .formatted(snapshot.snapshotId(), snapshot.lots(), snapshot.lotCount())));
    }
  }

  /** Tomorrow's day-ahead prices come at noon, so only a gap that has begun is a fault. */
  private void ofTariff() {
    Tariff tariff = shop.tariff();
    boolean prices = !tariff.priceGaps(shop.zone(), now, now + 1).isEmpty();
    if (prices || !tariff.carbonGaps(shop.zone(), now, now + 1).isEmpty()) {
      found.add(
          Warning.ofShop(
              Warning.Kind.TARIFF_GAP,
              "The tariff has no %s for the present time, so the nearest one is used. Send the model with a tariff that covers it."
                  .formatted(prices ? "price" : "carbon figure")));
    }
  }

  private void ofDeviation(Calibration.Deviation deviation) {
    Calibration.RouteStep step = deviation.step();
    String subject =
        deviation.machineId() != null
            ? "machine " + deviation.machineId()
            : step == null
                ? "station " + deviation.stationId()
                : "step %d of route %s".formatted(step.step(), step.route());
    found.add(
        new Warning(
            Warning.Kind.MODEL_DEVIATION,
            "The %s of %s is %s on the floor and %s in the model. Plans use the floor's; correct the model, or look for the cause."
                .formatted(
                    deviation.figure().label,
                    subject,
                    figure(deviation, deviation.learned()),
                    figure(deviation, deviation.model())),
            null,
            deviation.machineId()));
  }

  private String figure(Calibration.Deviation deviation, double value) {
    return deviation.figure().isTime()
        ? Warning.length(value, shop)
        : Warning.number(value) + " " + shop.powerUnit().symbol();
  }

  private void ofMeter(Machine machine) {
    NavigableMap<Long, MeterReport> readings = floor.meters().of(machine.id());
    if (readings.isEmpty()) {
      return;
    }
    long last = readings.lastKey();
    List<MeterReport> recent = List.copyOf(readings.tailMap(last - METER_MEMORY).values());
    Optional<String> fault =
        now - last > MeteredEnergy.longestGap(recent)
            ? Optional.of("has been silent since " + Warning.time(last, shop))
            : new MeteredEnergy(floor, machine, now - METER_MEMORY, now)
                .jumps().stream()
                    .findFirst()
                    .map(jump -> "jumped or was reset by " + Warning.time(jump.time(), shop));
    fault.ifPresent(
        what ->
            found.add(
                new Warning(
                    Warning.Kind.METER_FAULT,
                    "The meter of %s %s, so the energy of that time is computed. Check the meter."
                        .formatted(machine.id(), what),
                    null,
                    machine.id())));
  }
}
