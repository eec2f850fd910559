package org.salpa.floor.meter;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.floor.Floor;
import org.salpa.floor.event.MeterReport;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;

/** One machine's energy for some time: by its meter where that tells, and elsewhere by rating. */
public final class MeteredEnergy {
  /** A power reading holds for three usual intervals, but within these limits. */
  private static final long SHORTEST_GAP = Duration.ofMinutes(15).toMillis();

  private static final long LONGEST_GAP = Duration.ofMinutes(65).toMillis();

  /**
   * The time between two readings.
   *
   * @param energy by a running total; null between readings of power
   * @param rated the same time by the reported states, without the time that the machine was down
   */
  public record Stretch(
      MeterReport from, MeterReport to, @Nullable Double energy, List<PowerSpan> rated) {
    public long length() {
      return to.time() - from.time();
    }

    public boolean wasUp() {
      return rated.stream().mapToLong(span -> span.end() - span.start()).sum() == length();
    }
  }

  private final PowerUnit unit;
  private final List<PowerSpan> rated = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<MeterReport> jumps = new ArrayList<>();
  private final long from;
  private final long to;

  /** The first of the rated spans that is still of use, as time is walked through. */
  private int cursor;

  public MeteredEnergy(Floor floor, Machine machine, long from, long to) {
    this.from = from;
    this.to = to;
    unit = floor.shop().powerUnit();
    List<MeterReport> readings = around(floor.meters().of(machine.id()));
    List<MeterReport> totals = readings.stream().filter(MeterReport::isTotal).toList();
    ReportedPower.read(
        floor,
        machine,
        readings.isEmpty() ? from : Math.min(from, readings.get(0).time()),
        readings.isEmpty() ? to : Math.max(to, readings.get(readings.size() - 1).time()),
        rated::add);
    if (totals.size() > 1) {
      double peak = Math.max(machine.power().processing(), machine.power().idle());
      readTotals(new CounterReadings(totals, peak / (double) unit.periodMillis()));
    } else {
      readPowers(readings.stream().filter(reading -> !reading.isTotal()).toList());
    }
  }

  /** After how long without a reading a meter with these is silent. */
  public static long longestGap(List<MeterReport> readings) {
    long[] gaps =
        IntStream.range(1, readings.size())
            .mapToLong(i -> readings.get(i).time() - readings.get(i - 1).time())
            .sorted()
            .toArray();
    long usual = gaps.length == 0 ? LONGEST_GAP : gaps[(gaps.length - 1) / 2];
    return Math.min(LONGEST_GAP, Math.max(SHORTEST_GAP, 3 * usual));
  }

  /** Those that reach into the time that was asked for, earliest first. */
  public List<Stretch> stretches() {
    return stretches;
  }

  /** The running totals that say nothing of the time before them. */
  public List<MeterReport> jumps() {
    return jumps;
  }

  /** Gives each part of the time that was asked for to one of the two. */
  public void read(Consumer<PowerSpan> metered, Consumer<PowerSpan> computed) {
    cursor = 0;
    long reached = from;
    for (Stretch stretch : stretches) {
      ratedBetween(reached, stretch.from.time()).forEach(computed);
      shareOut(stretch).forEach(span -> span.part(from, to).ifPresent(metered));
      reached = stretch.to.time();
    }
    ratedBetween(reached, to).forEach(computed);
  }

  /** The readings of the time, and enough on either side to judge them by. */
  private List<MeterReport> around(NavigableMap<Long, MeterReport> readings) {
    long first = from;
    long last = to;
    for (int i = 0; i < CounterReadings.NEIGHBOURS + 2; i++) {
      first = requireNonNullElse(readings.lowerKey(first), first);
      last = requireNonNullElse(readings.higherKey(last), last);
    }
    return List.copyOf(readings.subMap(first, true, last, true).values());
  }

  private void readTotals(CounterReadings counter) {
    List<MeterReport> readings = counter.readings();
    for (int i = 0; i + 1 < readings.size(); i++) {
      MeterReport first = readings.get(i);
      MeterReport next = readings.get(i + 1);
      if (first.time() < to && next.time() > from) {
        counter
            .energyAfter(i)
            .ifPresentOrElse(used -> add(first, next, used), () -> jumps.add(next));
      }
    }
  }

  private void readPowers(List<MeterReport> readings) {
    long longestGap = longestGap(readings);
    for (int i = 0; i + 1 < readings.size(); i++) {
      MeterReport first = readings.get(i);
      MeterReport next = readings.get(i + 1);
      if (first.time() < to && next.time() > from && next.time() - first.time() <= longestGap) {
        add(first, next, null);
      }
    }
  }

  private void add(MeterReport first, MeterReport next, @Nullable Double energy) {
    stretches.add(new Stretch(first, next, energy, ratedBetween(first.time(), next.time())));
  }

  private List<PowerSpan> ratedBetween(long start, long end) {
    while (cursor < rated.size() && rated.get(cursor).end() < start) {
      cursor++;
    }
    List<PowerSpan> parts = new ArrayList<>();
    for (int i = cursor; i < rated.size() && rated.get(i).start() < end; i++) {
      rated.get(i).part(start, end).ifPresent(parts::add);
    }
    return parts;
  }

  /**
   * A total goes to the states as their rated energy does. A power holds until the state changes,
   * and the next reading tells of the state that it finds.
   */
  private List<PowerSpan> shareOut(Stretch stretch) {
    List<PowerSpan> parts = withDowntime(stretch);
    double ratedEnergy = parts.stream().mapToDouble(PowerSpan::energy).sum();
    PowerState first = parts.get(0).state();
    PowerState last = parts.get(parts.size() - 1).state();
    List<PowerSpan> shared = new ArrayList<>();
    for (PowerSpan part : parts) {
      double length = (double) (part.end() - part.start());
      double energy;
      if (stretch.energy != null) {
        energy =
            stretch.energy
                * (ratedEnergy > 0
                    ? part.energy() / ratedEnergy
                    : length / (double) stretch.length());
      } else if (part.state() == first || part.state() == last) {
        MeterReport reading = part.state() == first ? stretch.from : stretch.to;
        energy = reading.value() * length / (double) unit.periodMillis();
      } else {
        energy = part.energy();
      }
      shared.add(new PowerSpan(part.state(), part.start(), part.end(), energy));
    }
    return shared;
  }

  /** What a machine draws while it is down counts as idle. */
  private static List<PowerSpan> withDowntime(Stretch stretch) {
    List<PowerSpan> parts = new ArrayList<>();
    long reached = stretch.from.time();
    for (PowerSpan span : stretch.rated) {
      if (span.start() > reached) {
        parts.add(new PowerSpan(PowerState.IDLE, reached, span.start(), 0));
      }
      parts.add(span);
      reached = span.end();
    }
    if (reached < stretch.to.time()) {
      parts.add(new PowerSpan(PowerState.IDLE, reached, stretch.to.time(), 0));
    }
    return parts;
  }
}
