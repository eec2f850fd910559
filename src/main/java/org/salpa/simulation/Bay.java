package org.salpa.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.salpa.model.shop.Station;

/**
 * A station of the simulated line: its tools, and the lots that wait for them or are on their way.
 */
public final class Bay {
  private final Station station;
  final List<Tool> tools;

  /** In order of joining. */
  final List<Job> queue = new ArrayList<>();

  /** The reminders that are set, so that asking twice for one adds nothing. */
  final Set<Long> reminders = new HashSet<>();

  Bay(Station station, long start) {
    this.station = station;
    tools = station.machines().stream().map(machine -> new Tool(machine, this, start)).toList();
  }

  Station station() {
    return station;
  }
}
