package org.salpa.energy;

/** Energy by power state, with its cost and carbon (0 without a tariff). Setups count as idle. */
public record EnergyUse(
    double processing, double idle, double sleep, double wake, double cost, double carbon) {
  public static final EnergyUse NONE = new EnergyUse(0, 0, 0, 0, 0, 0);

  public double total() {
    return processing + idle + sleep + wake;
  }

  public EnergyUse plus(EnergyUse other) {
    return new EnergyUse(
        processing + other.processing,
        idle + other.idle,
        sleep + other.sleep,
        wake + other.wake,
        cost + other.cost,
        carbon + other.carbon);
  }
}
