package org.salpa.model.shop;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;

/**
 * A tool. Its planned downtime is kept disjoint and in order.
 *
 * @param capacity the most pieces in one run; null for no limit
 */
public record Machine(
    String id, PowerRating power, List<Interval> downtime, @Nullable Integer capacity) {
  public Machine {
    downtime = Interval.merge(downtime);
  }

  public Machine(String id, PowerRating power, List<Interval> downtime) {
    this(id, power, downtime, null);
  }

  public boolean holds(long pieces) {
    return capacity == null || pieces <= capacity;
  }
}
