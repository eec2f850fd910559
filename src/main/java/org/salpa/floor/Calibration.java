package org.salpa.floor;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;

/**
 * How a floor differs from its model, by what it has shown.
 *
 * @param paces by station id
 * @param power by machine id
 * @param repairTimes by the id of a machine that is down, the lengths of earlier stops like its own
 */
public record Calibration(
    Map<String, Pace> paces,
    Map<String, PowerRating> power,
    Map<String, List<Long>> repairTimes,
    List<Deviation> deviations) {
  public static final Calibration NONE = new Calibration(Map.of(), Map.of(), Map.of(), List.of());

  /** One step of one route. */
  public record RouteStep(String route, int step) {}

  /**
   * The factors on the model's times at one station. They multiply.
   *
   * @param usualQuantity the lot size for which a machine's factor is exact on a time per piece
   */
  public record Pace(
      double ofStation,
      Map<RouteStep, Double> ofStep,
      Map<String, Double> ofMachine,
      int usualQuantity) {}

  /**
   * A figure on which the model and the floor disagree. Times are in milliseconds.
   *
   * @param machineId null unless it is about one machine
   * @param step null unless it is about one step
   */
  public record Deviation(
      Figure figure,
      String stationId,
      @Nullable String machineId,
      @Nullable RouteStep step,
      double model,
      double learned,
      int samples) {}

  /** Under the model's names. */
  public enum Figure {
    DURATION("duration"),
    REPAIR_TIME("assumedDowntime"),
    PROCESSING_POWER("processingPower"),
    IDLE_POWER("idlePower"),
    SLEEP_POWER("sleepPower");

    public final String label;

    Figure(String label) {
      this.label = label;
    }

    public boolean isTime() {
      return this == DURATION || this == REPAIR_TIME;
    }
  }

  /** The shop with its machines' learned power. */
  public Shop applyTo(Shop shop) {
    return power.isEmpty() ? shop : shop.withMachines(this::applyTo);
  }

  public Machine applyTo(Machine machine) {
    PowerRating learned = power.get(machine.id());
    return learned == null ? machine : machine.with(learned);
  }

  /** How much longer a stop that has lasted this long is likely to; empty if none was longer. */
  OptionalLong repairTimeLeft(String machineId, long lasted) {
    long[] longer =
        repairTimes.getOrDefault(machineId, List.of()).stream()
            .mapToLong(length -> length - lasted)
            .filter(left -> left > 0)
            .sorted()
            .toArray();
    return longer.length == 0
        ? OptionalLong.empty()
        : OptionalLong.of(longer[(longer.length - 1) / 2]);
  }
}
