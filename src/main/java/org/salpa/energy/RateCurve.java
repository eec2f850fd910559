package org.salpa.energy;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.salpa.model.EnergyObjective;
import org.salpa.model.shop.Shop;

/**
 * What a unit of energy counts for over time: 1, its price or its carbon. Times count from an
 * origin.
 */
public final class RateCurve {
  private static final RateCurve FLAT = new RateCurve(new TreeMap<>(Map.of(0L, 1.0)), 0);

  private final long[] times;
  private final double[] rates;
  private final double[] areaBefore;

  private RateCurve(NavigableMap<Long, Double> series, long origin) {
    times = series.keySet().stream().mapToLong(time -> time - origin).toArray();
    rates = series.values().stream().mapToDouble(Double::doubleValue).toArray();
    areaBefore = new double[times.length];
    for (int i = 1; i < times.length; i++) {
      areaBefore[i] = areaBefore[i - 1] + rates[i - 1] * (double) (times[i] - times[i - 1]);
    }
  }

  /** The curve from {@code origin} for {@code length}; after that its last rate holds. */
  public static RateCurve of(Shop shop, EnergyObjective objective, long origin, long length) {
    return switch (objective) {
      case ENERGY -> FLAT;
      case COST ->
          new RateCurve(shop.tariff().prices(shop.zone(), origin, origin + length), origin);
      case CARBON ->
          new RateCurve(shop.tariff().carbon(shop.zone(), origin, origin + length), origin);
    };
  }

  public boolean isFlat() {
    return times.length == 1;
  }

  /** The mean size of the first few rates: a scale for costs, even where prices are negative. */
  public double typical() {
    return Arrays.stream(rates).limit(24).map(Math::abs).average().orElseThrow();
  }

  /** The integral of the rate between two times. */
  public double area(long from, long to) {
    return isFlat() ? rates[0] * (double) (to - from) : areaUntil(to) - areaUntil(from);
  }

  /** The mean rate between two times, or the rate at that instant if they are the same. */
  public double mean(long from, long to) {
    return to == from ? rates[segment(from)] : area(from, to) / (double) (to - from);
  }

  /** When the rate next changes after {@code time}, or {@link Long#MAX_VALUE}. */
  public long nextChange(long time) {
    int next = segment(time) + 1;
    return next < times.length ? times[next] : Long.MAX_VALUE;
  }

  private double areaUntil(long time) {
    int i = segment(time);
    return areaBefore[i] + rates[i] * (double) (time - times[i]);
  }

  /** Gallops from the front, because a curve is made far longer than most plans turn out. */
  private int segment(long time) {
    int bound = 1;
    while (bound < times.length && times[bound] <= time) {
      bound *= 2;
    }
    int found = Arrays.binarySearch(times, bound / 2, Math.min(bound, times.length), time);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
