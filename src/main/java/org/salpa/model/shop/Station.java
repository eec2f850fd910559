package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.util.List;

/** A group of machines that do the same kind of work. */
public record Station(String id, List<Machine> machines, SetupTable setups) {
  public Station {
    require(!machines.isEmpty(), "station %s has no machines", id);
    machines = List.copyOf(machines);
  }
}
