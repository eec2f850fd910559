package org.salpa.solver.rolling;

import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.policy.PowerCap;
import org.salpa.model.shop.Shop;

/**
 * The powers that {@link RuleSetting#POWER_CAP} stands for in one shop.
 *
 * @param free what the shop may draw at no charge, less a margin for what it does not foresee
 * @param usual the usual cap, beyond the resting power
 * @param reach the power to which the setting is raised
 */
record CapRange(double free, double resting, double usual, double reach) {
  private static final CapRange NONE = new CapRange(Double.POSITIVE_INFINITY, 0, 0, 1);

  /**
   * With no arrivals to keep up with, any cap may pay. And where one machine is much of the shop's
   * draw, a small change of the cap makes no difference.
   */
  private static final double WIDEST_REACH = 10;

  static CapRange of(FlatShop problem, boolean expectsArrivals) {
    Shop shop = problem.source.shop();
    double rise = shop.weighsPeak() ? PowerCap.largestRise(problem) : 0;
    if (rise <= 0) {
      return NONE;
    }
    double above = shop.tariff().demand().above();
    double resting = PowerCap.restingPower(problem);
    double usual = Math.max(0, PowerCap.sustainedPower(problem) - resting) + rise;
    return expectsArrivals
        ? new CapRange(
            above * (1 - shop.policy().uncertainty()),
            resting,
            usual,
            Math.max(1, WIDEST_REACH * rise / usual))
        : new CapRange(above, resting, usual, WIDEST_REACH);
  }

  /** The setting's highest value lifts the cap. */
  double capAt(double[] position) {
    return position[RuleSetting.POWER_CAP.index()] > RuleSetting.REACH - 1e-9
        ? Double.POSITIVE_INFINITY
        : Math.max(free, resting + usual * Math.pow(RuleSetting.POWER_CAP.in(position), reach));
  }
}
