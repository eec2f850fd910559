package org.salpa.replan;

import java.util.List;
import org.salpa.floor.Admission;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.model.InvalidInputException;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** A question about a copy of the floor. It changes nothing and publishes nothing. */
public record WhatIf(Situation asItIs, Situation supposed) {
  /** The id of the lot that {@link #hotLot} adds. */
  public static final String HOT_LOT = "what-if";

  /** A plan's objectives, and what it means for each lot. */
  public record Outcome(Objectives objectives, DeliveryForecast delivery) {}

  /**
   * The two futures.
   *
   * @param current the published plan, brought up to now
   */
  public record Answer(Outcome current, Outcome supposed) {}

  /** The machine goes down now, for this long. */
  public static WhatIf outage(Replanner shop, String machineId, long length, long wallTime) {
    long now = shop.floor().now(wallTime);
    return supposing(
        shop,
        new MachineReport(
            "~" + HOT_LOT,
            machineId,
            EquipmentState.UNSCHEDULED_DOWN,
            Math.max(now, shop.floor().marks().latest()),
            now + length,
            null),
        wallTime);
  }

  /** A lot of this route arrives now, due after {@code dueIn}. */
  public static WhatIf hotLot(
      Replanner shop, String route, long dueIn, double weight, long wallTime) {
    long now = shop.floor().now(wallTime);
    return supposing(
        shop,
        new LotReport(
            HOT_LOT,
            HOT_LOT,
            LotReport.Type.ARRIVED,
            now,
            1,
            "",
            new LotReport.Details(
                route,
                List.of(),
                null,
                now + dueIn,
                weight,
                shop.floor().usualQuantity(route),
                null)),
        wallTime);
  }

  private static WhatIf supposing(Replanner shop, FloorEvent event, long wallTime) {
    Floor copy = new Floor(shop.floor().marks());
    shop.floor().retained().forEach(copy::record);
    new Admission(copy)
        .objection(event, wallTime)
        .ifPresent(
            verdict -> {
              throw new InvalidInputException(verdict.reason());
            });
    copy.record(event);
    Calibration calibration = shop.calibration();
    return new WhatIf(
        Situation.of(shop.floor(), calibration, shop.listed(), shop.learned(), wallTime),
        Situation.of(copy, calibration, shop.listed(), shop.learned(), wallTime));
  }

  /** Plans the supposed floor as the service would: a repair, and then a search. */
  public Answer answer(Budget budget, SearchObserver observer) {
    Salp published = asItIs.learned().published();
    Salp best =
        new Search(supposed, List.of(), false, 0, 0, 0)
            .run(budget, observer)
            .proposal()
            .orElse(published);
    return new Answer(outcome(asItIs, published), outcome(supposed, best));
  }

  private static Outcome outcome(Situation situation, Salp salp) {
    Plan plan = situation.plan(salp).whole();
    return new Outcome(plan.objectives(), DeliveryForecast.of(situation.snapshot(), plan));
  }
}
