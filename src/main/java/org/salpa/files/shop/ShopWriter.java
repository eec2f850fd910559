package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import org.salpa.files.json.Json;
import org.salpa.model.DurationUnit;
import org.salpa.model.Preference;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;

/** Writes a shop as the JSON of a model record: durations in its time unit, times on the epoch. */
public final class ShopWriter {
  private final DurationUnit unit;

  public ShopWriter(DurationUnit unit) {
    this.unit = unit;
  }

  public static ObjectNode model(Shop shop) {
    ShopWriter writer = new ShopWriter(shop.timeUnit());
    ObjectNode root =
        Json.object()
            .put("shopId", shop.id())
            .put("timeUnit", label(shop.timeUnit()))
            .put("powerUnit", shop.powerUnit().symbol())
            .put("timeZone", shop.zone().getId());
    ArrayNode stations = root.putArray("stations");
    shop.stations().forEach(station -> writer.station(station, stations.addObject()));
    ArrayNode routes = root.putArray("routes");
    shop.routes()
        .forEach(
            route ->
                routes.addObject().put("id", route.id()).set("steps", writer.steps(route.steps())));
    if (!shop.resources().isEmpty()) {
      ArrayNode resources = root.putArray("resources");
      shop.resources()
          .forEach(
              resource ->
                  resources
                      .addObject()
                      .put("id", resource.id())
                      .put("count", resource.count())
                      .set("moveTime", writer.length(resource.moveTime())));
    }
    root.set("transportTime", writer.length(shop.transportTime()));
    CalendarWriter.calendars(shop, root);
    writer.tariff(shop.tariff(), root);
    writer.policy(shop.policy(), root.putObject("policy"));
    return root;
  }

  public ArrayNode steps(List<Step> steps) {
    ArrayNode list = Json.MAPPER.createArrayNode();
    steps.forEach(step -> step(step, list.addObject()));
    return list;
  }

  /** Adds {@code weights} to an object. */
  public static void weights(Preference prefer, ObjectNode owner) {
    owner
        .putObject("weights")
        .put("makespan", prefer.makespan())
        .put("tardiness", prefer.tardiness())
        .put("energy", prefer.energy());
  }

  /** How files spell a constant. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Leaves out every field that has its default. */
  private void step(Step step, ObjectNode node) {
    node.put("id", step.id()).put("station", step.station());
    if (step.durationByMachine().isEmpty()) {
      node.set("duration", length(step.duration()));
    } else {
      ObjectNode times = node.putObject("durationByMachine");
      new TreeMap<>(step.durationByMachine())
          .forEach((machine, time) -> times.set(machine, length(time)));
    }
    putAnyLength(node, "durationPerPiece", step.durationPerPiece());
    putAnyLength(node, "minWait", step.minWait());
    Step.Cascade cascade = step.cascade();
    if (cascade != null) {
      putAnyLength(node, "interval", cascade.interval());
      putAnyLength(node, "intervalPerPiece", cascade.intervalPerPiece());
    }
    Optional.ofNullable(step.batch())
        .ifPresent(
            batch -> node.putObject("batch").put("max", batch.max()).put("min", batch.min()));
    step.resources().forEach(id -> node.withArrayProperty("resources").add(id));
    Optional.ofNullable(step.maxWait()).ifPresent(limit -> node.set("maxWait", length(limit)));
    node.put("recipe", step.recipe())
        .put("sameMachineAs", step.sameMachineAs())
        .put("maxWaitFrom", step.maxWaitFrom())
        .put("sampling", step.sampling() == 1 ? null : step.sampling())
        .put("unbroken", step.unbroken() ? Boolean.TRUE : null)
        .removeNulls();
  }

  private void putAnyLength(ObjectNode node, String name, long millis) {
    if (millis > 0) {
      node.set(name, length(millis));
    }
  }

  private void station(Station station, ObjectNode node) {
    ArrayNode machines = node.put("id", station.id()).putArray("machines");
    for (Machine machine : station.machines()) {
      PowerRating power = machine.power();
      ObjectNode entry =
          machines
              .addObject()
              .put("id", machine.id())
              .put("processingPower", power.processing())
              .put("idlePower", power.idle())
              .put("sleepPower", power.sleep())
              .put("wakeEnergy", power.wakeEnergy());
      Optional.ofNullable(machine.capacity())
          .ifPresent(capacity -> entry.put("capacity", capacity));
      entry.set("wakeTime", length(power.wakeTime()));
      CalendarWriter.stops(machine, entry);
    }
    Optional.ofNullable(station.area()).ifPresent(area -> node.put("area", area));
    if (station.resumes()) {
      node.put("resumes", true);
    }
    ArrayNode setups = node.putArray("setups");
    station
        .setups()
        .durations()
        .forEach(
            (change, time) ->
                setups
                    .addObject()
                    .put("from", change.from())
                    .put("to", change.to())
                    .set("duration", length(time)));
  }

  private void tariff(Tariff tariff, ObjectNode root) {
    ArrayNode rows = root.putArray("tariff");
    for (Tariff.Row row : tariff.rows()) {
      CalendarWriter.when(row.when(), rows.addObject())
          .put("price", row.price())
          .put("carbon", row.carbon());
    }
    DemandCharge charge = tariff.demandCharge();
    if (charge != null) {
      root.putObject("demandCharge")
          .put("price", charge.price())
          .put("above", charge.above())
          .set("window", length(charge.window()));
    }
    Optional.ofNullable(tariff.currency()).ifPresent(currency -> root.put("currency", currency));
  }

  private void policy(Policy policy, ObjectNode node) {
    node.put("clock", label(policy.clock()))
        .put("solveTime", policy.solveTime().toMillis() + "ms")
        .put("arrivalWait", policy.arrivalWait().toMillis() + "ms")
        .put("margin", policy.margin())
        .put("uncertainty", policy.uncertainty());
    if (!policy.learn()) {
      node.put("learn", false);
    }
    weights(policy.prefer(), node);
    Optional.ofNullable(policy.energyObjective())
        .ifPresent(objective -> node.put("energyObjective", label(objective)));
    node.set("freeze", length(policy.freeze()));
    node.set("horizon", length(policy.horizon()));
    node.set("drift", length(policy.drift()));
    node.set("period", length(policy.period()));
    node.set("assumedDowntime", length(policy.assumedDowntime()));
    node.set("retention", length(policy.retention()));
  }

  private JsonNode length(long millis) {
    return Json.number(unit.fromMillis((double) millis));
  }
}
