package org.salpa.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.salpa.energy.EnergyBill;
import org.salpa.energy.EnergyLedger;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.meter.ReportedPower;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Shop;

/**
 * A {@link Line} that adds up its deliveries, its broken queue-time limits, and the energy that its
 * events show.
 */
public final class ScoredLine {
  /** Lots that are done, or whose end can be foreseen. */
  private record Deliveries(int lots, int late, double tardiness) {
    Deliveries plus(Lot lot, long completion) {
      return new Deliveries(
          lots + 1,
          late + (lot.isLateAt(completion) ? 1 : 0),
          tardiness + lot.tardiness(completion));
    }
  }

  public final Line line;

  private final EnergyBill energy;
  private final Map<String, ReportedPower> meters = new LinkedHashMap<>();
  private Deliveries done = new Deliveries(0, 0, 0);

  public ScoredLine(Scenario scenario, long seed, Consumer<FloorEvent> listener) {
    this(scenario, seed, listener, Long.MIN_VALUE);
  }

  /** The lots that are released until {@code knownUntil} are on the line from the start. */
  ScoredLine(Scenario scenario, long seed, Consumer<FloorEvent> listener, long knownUntil) {
    Shop shop = scenario.shop();
    energy = new EnergyBill(new EnergyLedger(shop, scenario.start()));

    shop.machines()
        .forEach(
            machine ->
                meters.put(
                    machine.id(), new ReportedPower(machine, shop, scenario.start(), energy::add)));
    line =
        new Line(
            scenario,
            seed,
            listener.andThen(this::meter),
            (lot, time) -> done = done.plus(lot, time),
            knownUntil);
  }

  /** How the line has done so far. */
  public Outcome outcome() {
    return outcome(new DoubleSummaryStatistics());
  }

  /** Each replan has added the share that it moved. */
  Outcome outcome(DoubleSummaryStatistics moved) {
    meters.values().forEach(meter -> meter.catchUp(line.now()));
    Deliveries[] all = {done};
    line.forecast((lot, time) -> all[0] = all[0].plus(lot, time));
    return new Outcome(
        all[0].lots,
        done.lots,
        all[0].late,
        all[0].tardiness,
        done.late,
        line.limitsBroken(),
        energy.use(),
        energy.peak(),
        new Outcome.Replans((int) moved.getCount(), moved.getAverage()));
  }

  private void meter(FloorEvent event) {
    ReportedPower meter =
        meters.get(
            event instanceof LotReport lot
                ? lot.machineId()
                : event instanceof MachineReport machine ? machine.machineId() : "");
    if (meter != null) {
      meter.read(event);
    }
  }
}
