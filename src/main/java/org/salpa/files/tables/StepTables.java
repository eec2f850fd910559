package org.salpa.files.tables;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Json;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;

/** Joins the routes, lots and steps tables into a shop's lists of routes and lots. */
final class StepTables {
  /** The columns that hold for a step, whichever machine its row names. */
  private static final String OF_STEP =
      "recipe maxWait stepId durationPerPiece interval intervalPerPiece batchMax batchMin resources sameMachineAs minWait maxWaitFrom sampling";

  static final String DETAILS = "duration machine durationByMachine " + OF_STEP;

  /** The columns whose place in a step's tree has another name. */
  private static final Map<String, String> MEMBERS =
      Map.of("stepId", "id", "batchMax", "batch.max", "batchMin", "batch.min");

  private static final Pattern MACHINE_TIME =
      Pattern.compile("\\s*([^=;]+?)\\s*[=:]\\s*([^=:;]+?)\\s*");

  private final CellPlaces places;

  /** The step numbers as written, in order, by route. */
  private final Map<String, List<Long>> routeNumbers = new HashMap<>();

  StepTables(CellPlaces places) {
    this.places = places;
  }

  void addRoutes(List<Table.Line> lines, ArrayNode routes) {
    Map<String, String> bySpelling = new HashMap<>();
    grouped(lines, "route")
        .forEach(
            (id, ofRoute) -> {
              String alike = bySpelling.putIfAbsent(Spelling.normal(id), id);
              if (alike != null) {
                ofRoute
                    .get(0)
                    .warn("route", id + " and " + alike + " are two routes; should they be one?");
              }
              ObjectNode route = Json.object().put("id", id);
              String path = places.add(routes, "routes", ofRoute.get(0), route);
              places.put(path + ".id", ofRoute.get(0), "route");
              routeNumbers.put(id, addSteps(ofRoute, route, path));
            });
  }

  void addLots(List<Table.Line> lines, List<Table.Line> ownSteps, ArrayNode lots) {
    Map<String, List<Table.Line>> stepsByLot = grouped(ownSteps, "lot");
    Map<String, Table.Line> byId = new HashMap<>();
    for (Table.Line line : lines) {
      ObjectNode lot = line.object("id route quantity nextStep release due weight");
      String path = places.add(lots, "lots", line, lot);
      List<Table.Line> own =
          byId.putIfAbsent(line.text("id"), line) == null ? stepsByLot.get(line.text("id")) : null;
      List<Long> numbers =
          own == null ? routeNumbers.get(line.text("route")) : addSteps(own, lot, path);
      if (numbers != null && lot.path("nextStep").isIntegralNumber()) {
        toPosition(lot, "nextStep", numbers, line, "the lot has no step ");
      }
    }
    stepsByLot.values().forEach(steps -> steps.get(0).lookUp("lot", byId));
  }

  private static Map<String, List<Table.Line>> grouped(List<Table.Line> lines, String column) {
    return lines.stream()
        .collect(
            Collectors.groupingBy(
                line -> line.text(column), LinkedHashMap::new, Collectors.toList()));
  }

  /** Adds the steps in the order of their numbers, and returns those numbers. */
  private List<Long> addSteps(List<Table.Line> lines, ObjectNode owner, String ownerPath) {
    NavigableMap<Long, List<Table.Line>> byNumber = new TreeMap<>();
    List<Table.Line> unnumbered = new ArrayList<>();
    for (Table.Line line : lines) {
      JsonNode number = line.number("step");
      if (number.isIntegralNumber() && number.longValue() >= 0) {
        byNumber.computeIfAbsent(number.longValue(), unused -> new ArrayList<>()).add(line);
      } else {
        line.error(
            "step", "expected a step number such as 1, but found \"" + line.text("step") + "\"");
        unnumbered.add(line);
      }
    }
    ArrayNode steps = owner.putArray("steps");
    List<Long> numbers = List.copyOf(byNumber.keySet());
    boolean counting = unnumbered.isEmpty();
    for (Map.Entry<Long, List<Table.Line>> step : byNumber.entrySet()) {
      addStep(step.getValue(), steps, ownerPath, numbers);
      if (counting && step.getKey() != steps.size()) {
        step.getValue()
            .get(0)
            .warn(
                "step",
                "step %d is number %d in order, and is called so in plans and events; is a row missing?"
                    .formatted(step.getKey(), steps.size()));
        counting = false;
      }
    }
    unnumbered.forEach(line -> addStep(List.of(line), steps, ownerPath, numbers));
    return numbers;
  }

  /** A step has one row, or one for each machine that may run it. */
  private void addStep(
      List<Table.Line> lines, ArrayNode steps, String ownerPath, List<Long> numbers) {
    Table.Line first = lines.get(0);
    ObjectNode step = first.object("station " + OF_STEP);
    String path = places.add(steps, ownerPath + ".steps", first, step);
    if (first.text("machine").isEmpty()) {
      step.setAll(first.object("duration"));
    }
    for (Table.Line line : lines) {
      if (!line.equals(first)) {
        merge(line, first, step, path);
      }
      if (!line.text("machine").isEmpty()) {
        addTime(step, path, line.text("machine"), line.number("duration"), line, "machine");
      }
      for (String pair : StringUtils.split(line.text("durationByMachine"), ';')) {
        Matcher time =
            MACHINE_TIME.matcher(pair.length() > Limits.ID_LENGTH.most() * 2 ? "" : pair);
        if (time.matches()) {
          addTime(
              step,
              path,
              time.group(1),
              line.number("durationByMachine", time.group(2)),
              line,
              "durationByMachine");
        } else {
          line.error(
              "durationByMachine",
              "expected machines and times such as M1=3; M2=4.5, but found \""
                  + pair.strip()
                  + "\"");
        }
      }
    }
    reshape(step, path, first, numbers);
  }

  /** Turns the cells that a row keeps flat into the members of a step. */
  private void reshape(ObjectNode step, String path, Table.Line line, List<Long> numbers) {
    MEMBERS.forEach(
        (column, member) -> {
          JsonNode value = step.remove(column);
          places.put(path + "." + member, line, column);
          if (value != null) {
            JsonPointer pointer = JsonPointer.compile("/" + member.replace('.', '/'));
            step.withObject(pointer.head()).set(pointer.last().getMatchingProperty(), value);
          }
        });
    if (step.has("resources")) {
      String ids = step.path("resources").asText();
      ArrayNode list = step.putArray("resources");
      Arrays.stream(StringUtils.split(ids, ";,")).filter(id -> !id.isBlank()).forEach(list::add);
    }
    for (String column : List.of("sameMachineAs", "maxWaitFrom")) {
      if (step.path(column).isIntegralNumber()) {
        toPosition(step, column, numbers, line, "there is no step ");
      }
    }
  }

  /** A cell names a step by its number as written, and the tree by its position. */
  private static void toPosition(
      ObjectNode owner, String column, List<Long> numbers, Table.Line line, String complaint) {
    int position = numbers.indexOf(owner.path(column).longValue()) + 1;
    if (position == 0) {
      line.error(column, complaint + owner.path(column));
    }
    owner.put(column, Math.max(1, position));
  }

  private void merge(Table.Line line, Table.Line first, ObjectNode step, String path) {
    if (line.text("machine").isEmpty() || first.text("machine").isEmpty()) {
      line.error(
          "step",
          "step %s is in row %d too; rows share a step only if each names a machine"
              .formatted(line.text("step"), first.number()));
      return;
    }
    for (Map.Entry<String, JsonNode> member : line.object("station " + OF_STEP).properties()) {
      JsonNode earlier = step.putIfAbsent(member.getKey(), member.getValue());
      if (earlier == null) {
        places.put(path + "." + member.getKey(), line, member.getKey());
      } else if (!earlier.equals(member.getValue())) {
        line.error(
            member.getKey(),
            "is %s, but another row of this step has %s".formatted(member.getValue(), earlier));
      }
    }
  }

  private void addTime(
      ObjectNode step, String path, String machine, JsonNode time, Table.Line line, String column) {
    if (step.withObjectProperty("durationByMachine").replace(machine, time) != null) {
      line.error(column, "machine " + machine + " is given twice for this step");
    }
    boolean timeIsSound = time.isNumber() && time.doubleValue() > 0;
    places.put(
        path + ".durationByMachine." + machine,
        line,
        column.equals("machine") && !timeIsSound ? "duration" : column);
  }
}
