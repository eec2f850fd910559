package org.salpa.energy;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.EnergyObjective;
import org.salpa.model.Limits;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/**
 * What a unit of energy counts for over time: 1, its price or its carbon. Times count from an
 * origin. It is laid out as far as it is asked for, and any thread may ask.
 */
public final class RateCurve {
  private static final long WEEK = Duration.ofDays(7).toMillis();
  private static final RateCurve FLAT =
      new RateCurve(0, 0, reach -> new TreeMap<>(Map.of(0L, 1.0)));

  /** Its fields are final, so threads can share one without a lock. */
  private static final class Layout {
    final long[] times;
    final double[] rates;
    final double[] areaBefore;

    /** It holds for the times before this one. */
    final long reach;

    /** The segment at each multiple of a power of two, which saves the search most lookups. */
    final int[] index;

    final int shift;

    Layout(NavigableMap<Long, Double> series, long origin, long reach) {
      this.reach = reach;
      times = series.keySet().stream().mapToLong(time -> time - origin).toArray();
      rates = series.values().stream().mapToDouble(Double::doubleValue).toArray();
      areaBefore = new double[times.length];
      for (int i = 1; i < times.length; i++) {
        areaBefore[i] = areaBefore[i - 1] + rates[i - 1] * (double) (times[i] - times[i - 1]);
      }
      long last = times[times.length - 1];
      shift = Long.SIZE - Long.numberOfLeadingZeros(last / (8L * times.length));
      index = new int[(int) (last >> shift) + 1];
      for (int bucket = 1; bucket < index.length; bucket++) {
        index[bucket] = segmentFrom(index[bucket - 1], (long) bucket << shift);
      }
    }

    int segment(long time) {
      return segmentFrom(index[(int) Math.max(0, Math.min(index.length - 1, time >> shift))], time);
    }

    double areaUntil(long time) {
      int i = segment(time);
      return areaBefore[i] + rates[i] * (double) (time - times[i]);
    }

    private int segmentFrom(int first, long time) {
      int i = first;
      while (i + 1 < times.length && times[i + 1] <= time) {
        i++;
      }
      return i;
    }
  }

  private final long origin;

  /** The rate does not change after this time. */
  private final long lastChange;

  private final LongFunction<NavigableMap<Long, Double>> source;
  private final double typical;
  private Layout layout;

  private RateCurve(long origin, long lastChange, LongFunction<NavigableMap<Long, Double>> source) {
    this.origin = origin;
    this.lastChange = lastChange;
    this.source = source;
    layout = layOut(WEEK);
    typical = Arrays.stream(layout.rates).limit(24).map(Math::abs).average().orElseThrow();
  }

  public static RateCurve of(Shop shop, EnergyObjective objective, long origin) {
    Tariff tariff = shop.tariff();
    return switch (objective) {
      case ENERGY -> FLAT;
      case COST ->
          new RateCurve(
              origin,
              lastChange(tariff, Tariff.Row::price, origin),
              reach -> tariff.prices(shop.zone(), origin, origin + reach));
      case CARBON ->
          new RateCurve(
              origin,
              lastChange(tariff, Tariff.Row::carbon, origin),
              reach -> tariff.carbon(shop.zone(), origin, origin + reach));
    };
  }

  public boolean isFlat() {
    return lastChange == 0;
  }

  /** The mean size of the first few rates: a scale for costs, even where prices are negative. */
  public double typical() {
    return typical;
  }

  /** The integral of the rate between two times. */
  public double area(long from, long to) {
    Layout near = knownAt(Math.max(from, to));
    return isFlat()
        ? near.rates[0] * (double) (to - from)
        : near.areaUntil(to) - near.areaUntil(from);
  }

  /** The mean rate between two times, or the rate at that instant if they are the same. */
  public double mean(long from, long to) {
    if (to == from) {
      Layout near = knownAt(from);
      return near.rates[near.segment(from)];
    }
    return area(from, to) / (double) (to - from);
  }

  /**
   * When the rate may next change after {@code time}, or {@link Long#MAX_VALUE}. Each week's end
   * counts, so that a long season need not be laid out.
   */
  public long nextChange(long time) {
    if (time >= lastChange) {
      return Long.MAX_VALUE;
    }
    Layout near = knownAt(time);
    int next = near.segment(time) + 1;
    return Math.min(
        next < near.times.length ? near.times[next] : lastChange, (time / WEEK + 1) * WEEK);
  }

  /** The rates from the origin up to this time. */
  public DoubleStream until(long time) {
    Layout near = knownAt(time);
    return Arrays.stream(near.rates, 0, near.segment(time - 1) + 1);
  }

  /** When the rate that holds just before this time began. */
  public long previousChange(long time) {
    Layout near = knownAt(time);
    return near.times[near.segment(time - 1)];
  }

  private Layout knownAt(long time) {
    Layout near = layout;
    if (time >= near.reach && near.reach != Long.MAX_VALUE) {
      near = layOut(4 * (Math.min(time, lastChange) / WEEK + 1) * WEEK);
      layout = near;
    }
    return near;
  }

  private Layout layOut(long reach) {
    return new Layout(
        source.apply(Math.min(reach, lastChange)),
        origin,
        reach >= lastChange ? Long.MAX_VALUE : reach);
  }

  private static long lastChange(
      Tariff tariff, Function<Tariff.Row, @Nullable Double> figure, long origin) {
    if (tariff.rows().stream().map(figure).filter(Objects::nonNull).distinct().count() < 2) {
      return 0;
    }
    return tariff.rows().stream()
        .filter(row -> figure.apply(row) != null)
        .mapToLong(
            row ->
                row.when() instanceof Tariff.Dated dated
                    ? Objects.requireNonNullElse(dated.to(), dated.from()) - origin
                    : Limits.PATTERN_LENGTH)
        .reduce(0, Math::max);
  }
}
