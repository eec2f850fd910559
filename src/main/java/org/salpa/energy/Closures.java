package org.salpa.energy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.salpa.model.Interval;
import org.salpa.model.Limits;

/**
 * Stretches in which a machine does not work, in times from an origin. Those that repeat are laid
 * out as far as they are asked for. Any thread may ask.
 */
final class Closures {
  static final Closures NONE = new Closures(0, false, until -> List.of());

  private static final long FIRST_REACH = Duration.ofDays(8).toMillis();

  /** Its fields are final, so threads can share one without a lock. */
  private static final class Layout {
    final long[] starts;
    final long[] ends;

    /** By closure, the open time before it. */
    final long[] openBefore;

    /** How far it was laid out. */
    final long reach;

    /** Before this time, the closure that holds or comes next is known whole. */
    final long known;

    Layout(List<Interval> closed, long origin, long reach, boolean isAll) {
      this.reach = reach;
      starts = closed.stream().mapToLong(closure -> closure.start() - origin).toArray();
      ends = closed.stream().mapToLong(closure -> closure.end() - origin).toArray();
      openBefore = new long[starts.length];
      for (int i = 0; i < starts.length; i++) {
        openBefore[i] = i == 0 ? starts[0] : openBefore[i - 1] + starts[i] - ends[i - 1];
      }
      known =
          isAll
              ? Long.MAX_VALUE
              : Arrays.stream(ends).filter(end -> end < reach).max().orElse(Long.MIN_VALUE);
    }

    int firstEndingAfter(long time) {
      int found = Arrays.binarySearch(ends, time);
      return found >= 0 ? found + 1 : -found - 1;
    }

    /** The open time up to this one, on a clock that stops during closures. */
    long openUntil(long time) {
      int next = firstEndingAfter(time);
      if (next < starts.length) {
        return openBefore[next] - Math.max(0, starts[next] - time);
      }
      return next == 0 ? time : openBefore[next - 1] + time - ends[next - 1];
    }

    /** The first time at which that clock shows this reading. */
    long timeAt(long reading) {
      int found = Arrays.binarySearch(openBefore, reading);
      int next = found >= 0 ? found : -found - 1;
      return next == 0 ? reading : ends[next - 1] + reading - openBefore[next - 1];
    }
  }

  private final long origin;
  private final boolean repeats;
  private final LongFunction<List<Interval>> source;
  private Layout layout;

  /**
   * Lays out the first closures.
   *
   * @param source gives them up to an instant, disjoint and earliest first
   */
  Closures(long origin, boolean repeats, LongFunction<List<Interval>> source) {
    this.origin = origin;
    this.repeats = repeats;
    this.source = source;
    layout = layOut(repeats ? FIRST_REACH : Limits.PATTERN_LENGTH);
  }

  /** These and those together. */
  Closures and(Closures other) {
    return other.isEmpty()
        ? this
        : new Closures(
            other.origin,
            repeats || other.repeats,
            until -> Interval.union(source.apply(until), other.source.apply(until)));
  }

  boolean isEmpty() {
    return !repeats && layout.starts.length == 0;
  }

  /** Whether none is left from this time on. */
  boolean areOverBy(long time) {
    return !repeats && nextStart(time) == Long.MAX_VALUE;
  }

  /** When the first that is not over at this time begins, or {@link Long#MAX_VALUE}. */
  long nextStart(long time) {
    Layout near = knownAt(time);
    int next = near.firstEndingAfter(time);
    return next < near.starts.length ? near.starts[next] : Long.MAX_VALUE;
  }

  /** When the closure of {@link #nextStart} ends. */
  long nextEnd(long time) {
    Layout near = knownAt(time);
    return near.ends[near.firstEndingAfter(time)];
  }

  /** This time, or the end of the closure that it lies in. */
  long reopening(long time) {
    return nextStart(time) <= time ? nextEnd(time) : time;
  }

  /** When the last closure that overlaps this stretch begins, or {@link Long#MAX_VALUE}. */
  long lastStartWithin(long from, long to) {
    Layout near = knownAt(to);
    int last = near.firstEndingAfter(to);
    last -= last < near.starts.length && near.starts[last] < to ? 0 : 1;
    return last >= 0 && near.ends[last] > from ? near.starts[last] : Long.MAX_VALUE;
  }

  long openTime(long from, long to) {
    Layout near = knownAt(Math.max(from, to));
    return near.openUntil(to) - near.openUntil(from);
  }

  /** When this much open time has passed since {@code from}. */
  long after(long from, long length) {
    for (long end = from + length; ; ) {
      Layout near = knownAt(end);
      end = Math.max(from, near.timeAt(near.openUntil(from) + length));
      if (end < near.known) {
        return end;
      }
    }
  }

  /** The latest time from which this much open time is left until {@code by}. */
  long before(long by, long length) {
    Layout near = knownAt(by);
    return Math.min(by, near.timeAt(near.openUntil(by) - length + 1) - 1);
  }

  private Layout knownAt(long time) {
    Layout near = layout;
    while (near.known <= time && near.reach < Limits.PATTERN_LENGTH) {
      near = layOut(Math.min(Limits.PATTERN_LENGTH, 4 * near.reach));
      layout = near;
    }
    return near;
  }

  private Layout layOut(long reach) {
    return new Layout(source.apply(origin + reach), origin, reach, reach == Limits.PATTERN_LENGTH);
  }
}
