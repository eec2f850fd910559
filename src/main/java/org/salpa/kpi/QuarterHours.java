package org.salpa.kpi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerSpan;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;

/**
 * Sums one hour's actual power by its quarters, from which shifts and peaks can be put together.
 */
public final class QuarterHours {
  public static final long LENGTH = Duration.ofMinutes(15).toMillis();
  public static final int PER_HOUR = 4;

  /**
   * One quarter of an hour.
   *
   * @param sleepSaving how much more the same work would have used if no machine had slept
   */
  public record Quarter(EnergyUse use, double metered, EnergyUse sleepSaving) {
    Quarter plus(Quarter other) {
      return new Quarter(
          use.plus(other.use), metered + other.metered, sleepSaving.plus(other.sleepSaving));
    }
  }

  private final long hour;
  private final long from;
  private final long to;
  private final PowerUnit unit;
  private final List<EnergyLedger.Account> used;
  private final List<EnergyLedger.Account> saved;
  private final double[] metered = new double[PER_HOUR];

  /** Only what lies between {@code from} and {@code to} counts. */
  QuarterHours(Shop shop, long hour, long from, long to) {
    this.hour = hour;
    this.from = from;
    this.to = to;
    unit = shop.powerUnit();
    EnergyLedger ledger = new EnergyLedger(shop, from);
    used = Stream.generate(ledger::open).limit(PER_HOUR).toList();
    saved = Stream.generate(ledger::open).limit(PER_HOUR).toList();
  }

  void add(Machine machine, PowerSpan span, boolean isMetered) {
    PowerSpan saving = span.savedBySleep(machine.power(), unit);
    for (int i = 0; i < PER_HOUR; i++) {
      long start = Math.max(from, hour + i * LENGTH);
      long end = Math.min(to, hour + (i + 1) * LENGTH);
      Optional<PowerSpan> part = span.part(start, end);
      part.ifPresent(used.get(i)::add);
      saving.part(start, end).ifPresent(saved.get(i)::add);
      metered[i] += isMetered ? part.map(PowerSpan::energy).orElse(0.0) : 0;
    }
  }

  List<Quarter> list() {
    return IntStream.range(0, PER_HOUR)
        .mapToObj(i -> new Quarter(used.get(i).use(), metered[i], saved.get(i).use()))
        .toList();
  }
}
