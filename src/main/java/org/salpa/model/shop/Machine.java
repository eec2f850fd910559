package org.salpa.model.shop;

import java.util.List;
import org.salpa.model.Interval;

/** A tool that holds one lot at a time. Its planned downtime is kept disjoint and in order. */
public record Machine(String id, PowerRating power, List<Interval> downtime) {
  public Machine {
    downtime = Interval.merge(downtime);
  }
}
