package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Draws re-entrant hybrid flow shops, in which every lot visits every station once in each pass.
 *
 * @param machines by station
 * @param idlePower by station, in kgce/min
 * @param longestStep step times are uniform from 1 to this
 */
public record ReentrantLine(
    List<Integer> machines, List<Integer> idlePower, int passes, int longestStep) {
  private static final int PROCESSING_POWER = 8;

  /** A line whose stations all idle at a power of 1. */
  public static ReentrantLine of(List<Integer> machines, int passes, int longestStep) {
    return new ReentrantLine(
        machines, Collections.nCopies(machines.size(), 1), passes, longestStep);
  }

  public ObjectNode draw(String shopId, int lotCount, long seed) {
    return draw(shopId, lotCount, 0.65, seed);
  }

  /**
   * Due dates lie within ±0.3 of {@code meanDue} × the bottleneck's load, and never below the lot's
   * own work.
   */
  ObjectNode draw(String shopId, int lotCount, double meanDue, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    ShopJson shop = new ShopJson(shopId);
    shop.tree().put("powerUnit", "kgce/min");
    int stations = machines.size();
    for (int station = 0; station < stations; station++) {
      shop.addStation(machines.get(station))
          .put("processingPower", PROCESSING_POWER)
          .put("idlePower", idlePower.get(station));
    }
    double[] load = new double[stations];
    int[] work = new int[lotCount];
    List<ObjectNode> lots = Stream.generate(shop::addLot).limit(lotCount).toList();
    for (int lot = 0; lot < lotCount; lot++) {
      for (int step = 0; step < passes * stations; step++) {
        int station = step % stations;
        int duration = random.nextInt(1, longestStep + 1);
        ShopJson.addStep(lots.get(lot), station, duration);
        load[station] += (double) duration / machines.get(station);
        work[lot] += duration;
      }
    }
    double bottleneck = Arrays.stream(load).max().orElseThrow();
    for (int lot = 0; lot < lotCount; lot++) {
      long due = Math.round(bottleneck * random.nextDouble(meanDue - 0.3, meanDue + 0.3));
      lots.get(lot).put("due", Math.max(work[lot], due));
    }
    return shop.tree();
  }
}
