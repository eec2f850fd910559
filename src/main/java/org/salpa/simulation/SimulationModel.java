package org.salpa.simulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Route;

/**
 * What a shop file says about its line's life: its {@code simulation} section. Times are lengths,
 * or count from the start.
 *
 * @param noise see {@link Conditions#noise}; null if the file does not say
 */
public record SimulationModel(
    List<Release> releases,
    List<Breakdown> breakdowns,
    List<Maintenance> maintenance,
    List<Rework> rework,
    @Nullable Double noise) {
  public static final SimulationModel NONE =
      new SimulationModel(List.of(), List.of(), List.of(), List.of(), null);

  /**
   * Lots of one kind that start at a fixed pace.
   *
   * @param name begins their ids
   * @param lots how many start at a time
   * @param dueAfter from a lot's release; null for no due date
   */
  public record Release(
      String name,
      Route route,
      int quantity,
      double weight,
      long first,
      long every,
      int lots,
      @Nullable Long dueAfter) {}

  /** Each machine of the station fails by itself. Both times are exponential. */
  public record Breakdown(String station, long meanUpTime, long meanRepairTime) {}

  /**
   * Each machine of the station is serviced, once it has finished its work.
   *
   * @param byPieces whether {@code first} and {@code every} count the pieces that it has run,
   *     rather than time
   * @param spread a service takes up to this much more or less than {@code duration}
   */
  public record Maintenance(
      String station, boolean byPieces, long first, long every, long duration, long spread) {}

  /**
   * After {@code step}, this share of a route's lots goes back to the step {@code to}, once at
   * most.
   */
  public record Rework(String route, int step, int to, double share) {}

  public SimulationModel {
    releases = List.copyOf(releases);
    breakdowns = List.copyOf(breakdowns);
    maintenance = List.copyOf(maintenance);
    rework = List.copyOf(rework);
  }

  /** The usual conditions, but for what this model states itself. */
  public Conditions conditions() {
    Conditions usual = Conditions.USUAL;
    return new Conditions(
        releases.isEmpty() ? usual.load() : 0,
        usual.dueFactor(),
        requireNonNullElse(noise, usual.noise()),
        breakdowns.isEmpty() ? usual.failureShare() : 0);
  }

  public SimulationModel withoutReleases() {
    return new SimulationModel(List.of(), breakdowns, maintenance, rework, noise);
  }

  public SimulationModel withoutBreakdowns() {
    return new SimulationModel(releases, List.of(), maintenance, rework, noise);
  }
}
