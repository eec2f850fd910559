package org.salpa.floor.meter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.salpa.floor.event.MeterReport;

/** Turns a meter's running totals into the energy between them. */
final class CounterReadings {
  /** How many intervals on each side show what is usual for one. */
  static final int NEIGHBOURS = 4;

  /** A rate this many times the usual or the rated one is a jump of the counter. */
  private static final double JUMP = 10;

  /** With no rated power, the neighbours may all be idle. */
  private static final double JUMP_WITHOUT_RATING = 100;

  private static final double SPIKE = 3;

  private final List<MeterReport> readings;
  private final double ratedRate;

  /** {@code ratedRate} is the machine's highest rated draw, in energy a millisecond. */
  CounterReadings(List<MeterReport> totals, double ratedRate) {
    this.ratedRate = ratedRate;
    readings = new ArrayList<>(totals);
    for (int i = readings.size() - 2; i > 0; i--) {
      if (isSpike(i)) {
        readings.remove(i);
      }
    }
  }

  List<MeterReport> readings() {
    return readings;
  }

  /** From this reading to the next; empty where the counter jumped, or was set back to nothing. */
  OptionalDouble energyAfter(int index) {
    double before = readings.get(index).value();
    double after = readings.get(index + 1).value();
    double usual = usualRate(index, index) * length(index);
    double rated = ratedRate * length(index);
    double most = rated > 0 ? JUMP * Math.max(rated, usual) : JUMP_WITHOUT_RATING * usual;
    DoublePredicate possible = energy -> most == 0 || energy <= most;
    if (after >= before) {
      return DoubleStream.of(after - before).filter(possible).findAny();
    }
    // It was reset, or wrapped at a power of ten or at the size of a register.
    double expected = usual > 0 ? usual : rated;
    return DoubleStream.concat(
            DoubleStream.of(after),
            DoubleStream.of(
                    Math.pow(10, Math.floor(Math.log10(before)) + 1), 0x1p16, 0x1p31, 0x1p32)
                .filter(size -> size > before)
                .map(size -> size - before + after))
        .filter(possible)
        .boxed()
        .min(Comparator.comparingDouble(energy -> Math.abs(energy - expected)))
        .filter(energy -> energy > 0)
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  /** One reading that is far out of line with two that are in order. */
  private boolean isSpike(int index) {
    double before = readings.get(index - 1).value();
    double value = readings.get(index).value();
    double after = readings.get(index + 1).value();
    return before <= after
        && (value < before || value > after)
        && Math.max(rate(index - 1), rate(index)) > SPIKE * usualRate(index - 1, index);
  }

  /** Of the intervals around these, the second highest rate, so that one jump does not count. */
  private double usualRate(int first, int last) {
    double highest = 0;
    double second = 0;
    int end = Math.min(readings.size() - 1, last + 1 + NEIGHBOURS);
    for (int i = Math.max(0, first - NEIGHBOURS); i < end; i++) {
      double rate = i < first || i > last ? rate(i) : 0;
      second = Math.max(second, Math.min(highest, rate));
      highest = Math.max(highest, rate);
    }
    return second > 0 ? second : highest;
  }

  private double rate(int index) {
    return (readings.get(index + 1).value() - readings.get(index).value()) / length(index);
  }

  private double length(int index) {
    return (double) (readings.get(index + 1).time() - readings.get(index).time());
  }
}
