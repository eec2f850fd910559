package org.salpa.files.smt2020;

import static org.salpa.files.smt2020.SmtRow.rounded;
import static org.salpa.model.InvalidInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.salpa.files.json.Json;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;

/**
 * Reads a model of the SMT2020 testbed (Kopp, Hassoun, Kalir and Mönch 2020,
 * doi:10.1109/TSM.2020.3001933). {@code docs/simulation.md} gives the mapping.
 *
 * <p>A step's id is its DESC, or its STEP number if the route repeats a description. On a tool with
 * a PartInterval, the first wafer takes PTIME and each further one that interval. Lots share a
 * batch only at the same step of one route.
 */
public final class Smt2020 {
  /** The priority of a normal lot, which gets a weight of 1. */
  private static final double NORMAL_PRIORITY = 10;

  private final Path folder;
  private final Consumer<String> warnings;
  private final ObjectNode root = Json.object();
  private final ObjectNode simulation = Json.object();

  /** By part. */
  private final Map<String, SmtRoutes.Numbering> routes = new HashMap<>();

  private Smt2020(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  /** The tree of a JSON shop file. */
  public static ObjectNode read(Path folder, Consumer<String> warnings) {
    require(
        Files.isDirectory(folder),
        "%s is not a folder; give the one that holds part.txt and the other tables",
        folder);
    ObjectNode shop = new Smt2020(folder, warnings).shop();
    if (Files.exists(folder.resolve("setupgrp.txt"))) {
      warnings.accept(
          "setupgrp.txt is left out: a shop file has no least number of runs between setups");
    }
    return shop;
  }

  private ObjectNode shop() {
    List<SmtRow> wip = table("WIP.txt", "LOT PART PRIOR PIECES START CURSTEP DUE");
    List<SmtRow> orders =
        table("order.txt", "LOT PART PRIOR PIECES START RDIST REPEAT RUNITS LOTSPERRPT DUE");
    LocalDateTime start =
        Stream.concat(wip.stream(), orders.stream())
            .map(row -> row.date("START"))
            .min(Comparator.naturalOrder())
            .orElseThrow(
                () -> new InvalidInputException(folder + ": WIP.txt and order.txt hold no lots"));
    root.put("shopId", String.valueOf(folder.toAbsolutePath().normalize().getFileName()))
        .put(
            "description",
            "Imported from the SMT2020 testbed (Kopp, Hassoun, Kalir and Mönch 2020, doi:10.1109/TSM.2020.3001933).")
        .put("timeUnit", "minutes")
        .put("start", timestamp(start));
    root.set(
        "transportTime",
        rounded(
            table("fromto.txt", "DTIME DUNITS").stream()
                .mapToDouble(row -> row.minutes("DTIME", "DUNITS"))
                .average()
                .orElse(0)));
    // On the wall clock, every lot would be years late.
    root.putObject("policy").put("clock", "events");
    Map<String, SmtRow> tools =
        SmtRow.by(
            "STNFAM",
            table(
                Files.exists(folder.resolve("tool.txt")) ? "tool.txt" : "tool.txt.1l",
                "STNFAM STNGRP STNQTY STNCAP LTIME LTUNITS ULTIME ULTUNITS"));
    addStationsAndRoutes(tools);
    ArrayNode lots = root.putArray("lots");
    wip.forEach(row -> lots.add(lot(row, start)));
    orders.forEach(row -> simulation.withArrayProperty("releases").add(release(row, start)));
    SmtOutages.add(folder, tools, simulation);
    return root.set("simulation", simulation);
  }

  private void addStationsAndRoutes(Map<String, SmtRow> tools) {
    ArrayNode stations = root.putArray("stations");
    ArrayNode list = root.putArray("routes");
    SmtRoutes reader = new SmtRoutes(tools, simulation.putArray("rework"), warnings);
    Map<String, SmtRoutes.Numbering> byId = new HashMap<>();
    SmtRow.by("PART", table("part.txt", "PART ROUTEFILE ROUTE"))
        .forEach(
            (part, row) ->
                routes.put(
                    part,
                    byId.computeIfAbsent(
                        row.text("ROUTE"),
                        id ->
                            reader.add(
                                id,
                                folder.resolve(FilenameUtils.getName(row.text("ROUTEFILE"))),
                                list))));
    List<SmtRow> setups = table("setup.txt", "CURSETUP NEWSETUP STIME STUNITS");
    tools.forEach(
        (id, tool) ->
            reader.addSetups(
                id,
                stations
                    .addObject()
                    .put("id", id)
                    .put("area", tool.has("STNGRP") ? tool.text("STNGRP") : null)
                    .put("machines", tool.whole("STNQTY")),
                setups));
    simulation.set("noise", rounded(reader.noise()));
  }

  private ObjectNode lot(SmtRow row, LocalDateTime start) {
    ObjectNode lot =
        kindOfLot("id", row)
            .put(
                "nextStep", row.position("CURSTEP", row.lookUp("PART", "part", routes).positions()))
            .put("due", timestamp(row.date("DUE")));
    return row.date("START").equals(start) ? lot : lot.put("release", timestamp(row.date("START")));
  }

  private ObjectNode release(SmtRow row, LocalDateTime start) {
    row.choice("RDIST", "constant");
    ObjectNode release = kindOfLot("name", row).put("lots", row.whole("LOTSPERRPT"));
    release.set("first", between(start, row.date("START")));
    release.set("every", rounded(row.minutes("REPEAT", "RUNITS")));
    return release.set("dueAfter", between(row.date("START"), row.date("DUE")));
  }

  private ObjectNode kindOfLot(String member, SmtRow row) {
    return Json.object()
        .put(member, row.text("LOT"))
        .put("route", row.lookUp("PART", "part", routes).route())
        .put("quantity", row.whole("PIECES"))
        .set("weight", rounded(row.number("PRIOR") / NORMAL_PRIORITY));
  }

  private List<SmtRow> table(String name, String columns) {
    return SmtRow.readAll(folder.resolve(name), columns);
  }

  private static JsonNode between(LocalDateTime from, LocalDateTime to) {
    return rounded(DurationUnit.MINUTES.fromMillis((double) Duration.between(from, to).toMillis()));
  }

  private static String timestamp(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toString();
  }
}
