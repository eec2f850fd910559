package org.salpa.model.check;

import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Which steps one machine can run. A machine that the shop lacks can run none. */
final class Eligibility {
  private static final long UNKNOWN = -1;

  private final @Nullable Station station;
  private final @Nullable Machine machine;

  /** For steps that may pause, and for unbroken ones. Finding either unrolls a calendar. */
  private final long[] longest = {UNKNOWN, UNKNOWN};

  Eligibility(ShopIndex shop, String machineId) {
    station = shop.stationOf(machineId);
    machine = shop.machine(machineId);
  }

  boolean allows(Step step, int quantity) {
    return station != null
        && machine != null
        && station.id().equals(step.station())
        && step.isEligible(machine)
        && machine.holds(quantity)
        && fitsBetweenStops(machine, step, quantity);
  }

  private boolean fitsBetweenStops(Machine known, Step step, int quantity) {
    int kind = step.unbroken() ? 1 : 0;
    if (longest[kind] == UNKNOWN) {
      longest[kind] = known.longestOperation(step.unbroken());
    }
    return longest[kind] == Long.MAX_VALUE
        || step.durationOn(known.id(), quantity) <= longest[kind];
  }
}
