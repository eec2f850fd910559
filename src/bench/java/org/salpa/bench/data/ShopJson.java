package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.salpa.files.json.Json;

/** Builds the JSON of a shop file, with times in minutes. */
public final class ShopJson {
  private final ObjectNode root;
  private final ArrayNode stations;
  private final ArrayNode lots;

  public ShopJson(String shopId) {
    root = Json.object().put("shopId", shopId);
    stations = root.putArray("stations");
    lots = root.putArray("lots");
  }

  /** The id of the station with this index, counted from 0. */
  static String stationId(int index) {
    return "S" + (index + 1);
  }

  /** Appends a step to a lot or a route. */
  static void addStep(ObjectNode owner, int station, int duration) {
    owner
        .withArray("steps")
        .addObject()
        .put("station", stationId(station))
        .put("duration", duration);
  }

  ObjectNode addStation(int machines) {
    String id = stationId(stations.size());
    return stations.addObject().put("id", id).put("machines", machines);
  }

  ObjectNode addLot() {
    String id = "L" + (lots.size() + 1);
    return lots.addObject().put("id", id);
  }

  public ObjectNode tree() {
    return root;
  }
}
