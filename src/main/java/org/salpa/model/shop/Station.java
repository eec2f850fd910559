package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of machines that do the same kind of work.
 *
 * @param resumes whether a run that its machine's stop interrupted goes on afterwards
 * @param area the part of the shop that it stands in, which only groups stations for people
 */
public record Station(
    String id, List<Machine> machines, SetupTable setups, boolean resumes, @Nullable String area) {
  public Station {
    require(!machines.isEmpty(), "station %s has no machines", id);
    machines = List.copyOf(machines);
  }

  public Station(String id, List<Machine> machines, SetupTable setups) {
    this(id, machines, setups, false, null);
  }

  /** How many machines that work around the clock would do as much in a usual week. */
  public double fullTimeMachines() {
    return machines.stream().mapToDouble(Machine::weeklyShare).sum();
  }
}
