package org.salpa.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.salpa.energy.EnergyLedger;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.kpi.ReportedPower;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Shop;

/** Adds up one run's deliveries, and the energy that its events show. */
final class OutcomeRecorder {
  private final EnergyLedger.Account energy;
  private final Map<String, ReportedPower> meters = new LinkedHashMap<>();
  private int lots;
  private int late;
  private double tardiness;

  OutcomeRecorder(Scenario scenario, long end) {
    Shop shop = scenario.shop();
    energy = new EnergyLedger(shop, scenario.start(), end).open();
    // The line reports the end of every operation, so no start implies one.
    shop.machines()
        .forEach(
            machine ->
                meters.put(
                    machine.id(),
                    new ReportedPower(
                        machine.power(),
                        shop.powerUnit(),
                        scenario.start(),
                        (earlier, later) -> true,
                        energy::add)));
  }

  void read(FloorEvent event) {
    ReportedPower meter =
        meters.get(
            event instanceof LotReport lot
                ? lot.machineId()
                : event instanceof MachineReport machine ? machine.machineId() : "");
    if (meter != null) {
      meter.read(event);
    }
  }

  void completed(Lot lot, long time) {
    Long due = lot.due();
    lots++;
    late += due != null && time > due ? 1 : 0;
    tardiness += lot.tardiness(time);
  }

  /** Ends the line's run. */
  Outcome close(Line line, Outcome.Replans replans) {
    int completed = lots;
    meters.values().forEach(meter -> meter.close(line.now()));
    line.forecast(this::completed);
    return new Outcome(lots, completed, late, tardiness, energy.use(), replans);
  }
}
