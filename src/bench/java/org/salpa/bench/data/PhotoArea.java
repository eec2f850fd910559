package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.salpa.files.json.Json;

/**
 * Draws the work of a photolithography area. Each lot needs one exposure, with one mask. A mask has
 * one copy, and is qualified on only some tools. Masks share a few resist recipes, and a change of
 * recipe needs a setup. Times are minutes.
 */
public record PhotoArea(int lots, int tools) {
  public static final List<PhotoArea> SIZES =
      List.of(
          new PhotoArea(25, 3),
          new PhotoArea(50, 4),
          new PhotoArea(75, 6),
          new PhotoArea(100, 8),
          new PhotoArea(150, 10),
          new PhotoArea(250, 14));

  private static final int LOTS_PER_MASK = 4;
  private static final int RECIPES = 6;
  private static final int MASK_MOVE_TIME = 10;
  private static final int MEAN_EXPOSURE = 40;
  private static final double QUALIFIED_SHARE = 0.5;
  private static final double WAITING_SHARE = 0.4;
  private static final int[] WEIGHTS = {1, 1, 1, 1, 1, 2, 2, 2, 5, 10};

  public String name() {
    return "photo-%03d".formatted(lots);
  }

  public ObjectNode draw(RandomGenerator random) {
    ShopJson shop = new ShopJson(name());
    ArrayNode setups = shop.addStation(tools).putArray("setups");
    for (int from = 0; from < RECIPES; from++) {
      for (int to = 0; to < RECIPES; to++) {
        if (from != to) {
          setups
              .addObject()
              .put("from", "R" + from)
              .put("to", "R" + to)
              .put("duration", random.nextInt(10, 21));
        }
      }
    }
    double[] slowness = random.doubles(tools, 0.85, 1.2).toArray();
    List<ObjectNode> exposures = new ArrayList<>();
    for (int mask = 0; mask < lots / LOTS_PER_MASK; mask++) {
      shop.tree()
          .withArray("resources")
          .addObject()
          .put("id", "M" + mask)
          .put("moveTime", MASK_MOVE_TIME);
      exposures.add(exposure(mask, slowness, random));
    }
    int load = lots * MEAN_EXPOSURE / tools;
    for (int i = 0; i < lots; i++) {
      int release = random.nextDouble() < WAITING_SHARE ? 0 : random.nextInt(load * 2 / 3);
      shop.addLot()
          .put("release", release)
          .put("due", release + MEAN_EXPOSURE + random.nextInt(load / 2))
          .put("weight", WEIGHTS[random.nextInt(WEIGHTS.length)])
          .putArray("steps")
          .add(exposures.get(random.nextInt(exposures.size())));
    }
    return shop.tree();
  }

  private ObjectNode exposure(int mask, double[] slowness, RandomGenerator random) {
    String station = ShopJson.stationId(0);
    ObjectNode step =
        Json.object().put("station", station).put("recipe", "R" + random.nextInt(RECIPES));
    step.putArray("resources").add("M" + mask);
    ObjectNode times = step.putObject("durationByMachine");
    int time = random.nextInt(MEAN_EXPOSURE / 2, MEAN_EXPOSURE * 3 / 2 + 1);
    for (int tool = 0; tool < tools; tool++) {
      // Every mask has a tool, and every tool a mask.
      if (tool == mask % tools || random.nextDouble() < QUALIFIED_SHARE) {
        times.put(station + "-" + (tool + 1), Math.round(time * slowness[tool]));
      }
    }
    return step;
  }
}
