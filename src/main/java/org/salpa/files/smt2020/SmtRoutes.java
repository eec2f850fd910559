package org.salpa.files.smt2020;

import static org.salpa.files.smt2020.SmtRow.rounded;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.salpa.files.json.Json;
import org.salpa.model.shop.SetupTable;

/**
 * Turns SMT2020's route tables into routes, and collects the setups and the rework that they state.
 */
final class SmtRoutes {
  private static final String COLUMNS =
      "STEP DESC STNFAM PDIST PTIME PTIME2 PTUNITS PTPER BATCHMN BATCHMX SETUP STIME STUNITS SVESTN FORSTEP BatchInterval BatchIntUnits PartInterval PartIntUnits RWKSTEP REWORK StepPercent STEP_CQT CQT CQTUNITS";

  /**
   * The recipe of a step that needs no setup, at a station where others do. With none, the next
   * setup would be lost.
   */
  private static final String NO_SETUP = "none";

  private final Map<String, SmtRow> tools;
  private final ArrayNode rework;
  private final Consumer<String> warnings;

  /** By station and recipe, the setup time that the steps themselves give, or 0. */
  private final Map<String, Map<String, Double>> recipes = new HashMap<>();

  private final List<ObjectNode> allSteps = new ArrayList<>();
  private final DoubleSummaryStatistics noise = new DoubleSummaryStatistics();

  /** A route's id, and its steps' positions by the numbers that the tables give them. */
  record Numbering(String route, Map<Integer, Integer> positions) {}

  SmtRoutes(Map<String, SmtRow> tools, ArrayNode rework, Consumer<String> warnings) {
    this.warnings = warnings;
    this.tools = tools;
    this.rework = rework;
  }

  Numbering add(String id, Path file, ArrayNode routes) {
    Map<String, SmtRow> rows =
        SmtRow.by(
            "STEP",
            SmtRow.readAll(file, COLUMNS).stream()
                .sorted(Comparator.comparingInt(row -> row.whole("STEP")))
                .toList());
    Map<Integer, Integer> positions = new HashMap<>();
    ArrayNode steps = routes.addObject().put("id", id).putArray("steps");
    boolean describedOnce =
        rows.values().stream().map(row -> row.text("DESC")).distinct().count() == rows.size();
    rows.forEach(
        (number, row) -> {
          steps.add(step(row, describedOnce ? row.text("DESC") : number));
          positions.put(row.whole("STEP"), steps.size());
        });
    for (SmtRow row : rows.values()) {
      int position = row.position("STEP", positions);
      if (row.has("SVESTN") && row.choice("SVESTN", "yes", "no").equals("yes")) {
        link(row, "FORSTEP", steps, positions, "sameMachineAs");
      }
      if (row.has("STEP_CQT")) {
        link(row, "STEP_CQT", steps, positions, "maxWaitFrom")
            .set("maxWait", rounded(row.minutes("CQT", "CQTUNITS")));
      }
      if (row.has("RWKSTEP")) {
        rework
            .addObject()
            .put("route", id)
            .put("step", position)
            .put("to", row.position("RWKSTEP", positions))
            .set("share", rounded(row.number("REWORK") / 100));
      }
    }
    return new Numbering(id, positions);
  }

  /** The mean share by which a time may be off. */
  double noise() {
    return noise.getAverage();
  }

  /**
   * Call it for each station once all routes are added. A step's own setup time wins over the
   * table's.
   */
  void addSetups(String station, ObjectNode node, List<SmtRow> table) {
    Map<String, Double> own = recipes.get(station);
    if (own == null) {
      return;
    }
    ArrayNode setups = node.putArray("setups");
    own.forEach(
        (recipe, time) -> {
          if (time > 0) {
            setups
                .addObject()
                .put("from", SetupTable.ANY)
                .put("to", recipe)
                .set("duration", rounded(time));
          }
        });
    for (SmtRow row : table) {
      if (own.getOrDefault(row.text("NEWSETUP"), 1.0) == 0) {
        setups
            .addObject()
            .put("from", row.has("CURSETUP") ? row.text("CURSETUP") : SetupTable.ANY)
            .put("to", row.text("NEWSETUP"))
            .set("duration", rounded(row.minutes("STIME", "STUNITS")));
      }
    }
    allSteps.stream()
        .filter(
            step ->
                step.path("station").asText().equals(station)
                    && !step.has("recipe")
                    && !step.has("batch"))
        .forEach(step -> step.put("recipe", NO_SETUP));
  }

  private ObjectNode step(SmtRow row, String id) {
    ObjectNode step = Json.object().put("id", id).put("station", row.text("STNFAM"));
    String per = row.choice("PTPER", "per_lot", "per_piece", "per_batch");
    putTimes(row, per.equals("per_piece"), step);
    if (per.equals("per_batch")) {
      step.putObject("batch").put("max", row.whole("BATCHMX")).put("min", row.whole("BATCHMN"));
    }
    if (row.has("SETUP")) {
      step.put("recipe", row.text("SETUP"));
      recipes
          .computeIfAbsent(row.text("STNFAM"), station -> new LinkedHashMap<>())
          .merge(row.text("SETUP"), row.minutes("STIME", "STUNITS"), Math::max);
    }
    if (row.has("StepPercent") && row.number("StepPercent") != 100) {
      step.set("sampling", rounded(row.number("StepPercent") / 100));
    }
    allSteps.add(step);
    return step;
  }

  /** Loading and unloading add to the lot's time, and to the tool's unless it holds two lots. */
  private void putTimes(SmtRow row, boolean perPiece, ObjectNode step) {
    SmtRow tool = row.lookUp("STNFAM", "tool group", tools);
    double handling = tool.minutes("LTIME", "LTUNITS") + tool.minutes("ULTIME", "ULTUNITS");
    boolean overlaps = tool.has("STNCAP") && tool.whole("STNCAP") > 1;
    double time = row.minutes("PTIME", "PTUNITS");
    if (time == 0) {
      throw row.error("PTIME", "expected a time above zero");
    }
    noise.accept(
        row.choice("PDIST", "uniform", "constant").equals("uniform")
            ? row.minutes("PTIME2", "PTUNITS") / time
            : 0);
    double pace =
        row.has("PartInterval") ? row.minutes("PartInterval", "PartIntUnits") : perPiece ? time : 0;
    step.set("duration", rounded(time - pace + handling));
    if (pace > 0) {
      step.set("durationPerPiece", rounded(pace));
    }
    if (row.has("BatchInterval")) {
      step.set(
          "interval",
          rounded(row.minutes("BatchInterval", "BatchIntUnits") + (overlaps ? 0 : handling)));
    } else if (row.has("PartInterval") || (overlaps && !row.has("BATCHMX"))) {
      step.set("interval", rounded((pace > 0 ? 0 : time) + (overlaps ? 0 : handling)));
      step.set("intervalPerPiece", rounded(pace));
    }
  }

  /** Has the later step that a row names refer back to the row's own, and returns it. */
  private ObjectNode link(
      SmtRow row, String column, ArrayNode steps, Map<Integer, Integer> positions, String member) {
    ObjectNode later = (ObjectNode) steps.get(row.position(column, positions) - 1);
    if (later.has(member)) {
      warnings.accept(
          row.place(column)
              + ": takes the place of step "
              + later.get(member)
              + ", since a step has only one "
              + member);
    }
    return later.put(member, row.position("STEP", positions));
  }
}
