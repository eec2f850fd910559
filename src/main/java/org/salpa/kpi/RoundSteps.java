package org.salpa.kpi;

import java.util.List;
import java.util.stream.LongStream;

/** Steps of time that fall on the clock's round figures. */
final class RoundSteps {
  private static final List<Long> STEPS =
      LongStream.of(1, 10, 60, 300, 900, 1800, 3600, 21_600, 86_400)
          .mapToObj(seconds -> seconds * 1000)
          .toList();

  private RoundSteps() {}

  /** The shortest of which about this many cover the length. */
  static long toCover(long length, int most) {
    return STEPS.stream().filter(step -> length / step <= most).findFirst().orElse(length / most);
  }
}
