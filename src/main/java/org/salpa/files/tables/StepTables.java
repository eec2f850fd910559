package org.salpa.files.tables;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Json;
import org.salpa.files.tables.CellPlaces.Part;
import org.salpa.model.Spelling;

/** Joins the routes, lots and steps tables into a shop's lists of routes and lots. */
final class StepTables {
  /** The columns that hold for a step, whichever machine its row names. */
  private static final String OF_STEP =
      "recipe maxWait stepId batchMax batchMin resources sameMachineAs minWait maxWaitFrom sampling unbroken";

  static final String DETAILS = StepTimes.COLUMNS + " " + OF_STEP;
  static final String OF_LOT = "route quantity nextStep release due weight status held";

  /** The columns whose place in a step's tree has another name. */
  private static final Map<String, String> MEMBERS =
      Map.of("stepId", "id", "batchMax", "batch.max", "batchMin", "batch.min");

  private static final Pattern OPERATION = Pattern.compile("(?i)op[ .-]*(\\d{1,9})");

  /** How the steps of a route are called in its table, in their order. */
  private record StepNames(List<Long> numbers, Map<String, Integer> indexById) {}

  private final CellPlaces places;
  private final Map<String, StepNames> namesByRoute = new HashMap<>();
  private final Set<String> stationsWithRecipes = new TreeSet<>();

  StepTables(CellPlaces places) {
    this.places = places;
  }

  Set<String> stationsWithRecipes() {
    return stationsWithRecipes;
  }

  void addRoutes(List<Line> lines, ArrayNode routes) {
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
              Part route =
                  places.add(routes, "routes", ofRoute.get(0), Json.object().put("id", id));
              places.put(route.path() + ".id", ofRoute.get(0), "route");
              namesByRoute.put(id, addSteps(ofRoute, route));
            });
  }

  void addLots(List<Line> lines, List<Line> ownSteps, ArrayNode lots) {
    Map<String, List<Line>> stepsByLot = grouped(ownSteps, "lot");
    Map<String, Line> byId = new HashMap<>();
    for (Line line : lines) {
      Part lot = places.add(lots, "lots", line, line.object("id " + OF_LOT));
      List<Line> own =
          byId.putIfAbsent(line.text("id"), line) == null ? stepsByLot.get(line.text("id")) : null;
      StepNames names = own == null ? namesByRoute.get(line.text("route")) : addSteps(own, lot);
      if (names != null) {
        toPosition(lot.node(), "nextStep", names, line, "the lot has no step ");
      }
    }
    stepsByLot.values().forEach(steps -> steps.get(0).lookUp("lot", byId));
  }

  private static Map<String, List<Line>> grouped(List<Line> lines, String column) {
    return lines.stream()
        .collect(
            Collectors.groupingBy(
                line -> line.text(column), LinkedHashMap::new, Collectors.toList()));
  }

  /** Adds the steps in the order of their numbers. */
  private StepNames addSteps(List<Line> lines, Part owner) {
    NavigableMap<Long, List<Line>> byNumber = new TreeMap<>();
    List<Line> unnumbered = new ArrayList<>();
    for (Line line : lines) {
      long number = number(line, "step");
      if (number >= 0) {
        byNumber.computeIfAbsent(number, unused -> new ArrayList<>()).add(line);
      } else {
        line.error(
            "step", "expected a step number such as 1, but found \"" + line.text("step") + "\"");
        unnumbered.add(line);
      }
    }
    List<Line> firsts = byNumber.values().stream().map(rows -> rows.get(0)).toList();
    Map<String, Integer> indexById = new HashMap<>();
    for (int i = 0; i < firsts.size(); i++) {
      indexById.putIfAbsent(firsts.get(i).text("stepId"), i);
    }
    StepNames names = new StepNames(List.copyOf(byNumber.keySet()), indexById);
    boolean areCodes = unnumbered.isEmpty() && areCodes(names, firsts);
    for (List<Line> rows : byNumber.values()) {
      addStep(rows, owner, names, areCodes);
    }
    unnumbered.forEach(line -> addStep(List.of(line), owner, names, false));
    return names;
  }

  /** A step's number, as in 20, 0020 or OP20; -1 if the cell holds none. */
  private static long number(Line line, String column) {
    Matcher operation = OPERATION.matcher(line.text(column));
    if (operation.matches()) {
      return Long.parseLong(operation.group(1));
    }
    JsonNode number = line.value(column);
    return number.isIntegralNumber() ? number.longValue() : -1;
  }

  /** Numbers that do not count from 1 are the operations' codes, unless the steps have ids. */
  private static boolean areCodes(StepNames names, List<Line> steps) {
    int odd = 0;
    while (odd < steps.size() && names.numbers.get(odd) == odd + 1) {
      odd++;
    }
    if (odd == steps.size()) {
      return false;
    }
    boolean areCodes = names.indexById.keySet().stream().allMatch(String::isEmpty);
    if (areCodes) {
      steps.get(0).converted("step numbers as stepId, beside a step that counts from 1");
    }
    if (names.numbers.get(0) < 10) {
      steps
          .get(odd)
          .warn(
              "step",
              "step %d is number %d in order, and is called so in plans and events; is a row missing?"
                  .formatted(names.numbers.get(odd), odd + 1));
    }
    return areCodes;
  }

  /** A step has one row, or one for each machine that may run it. */
  private void addStep(List<Line> lines, Part owner, StepNames names, boolean numberIsId) {
    Line first = lines.get(0);
    Part step = places.attach(owner, "steps", first, Json.object());
    StepTimes times = new StepTimes(step, places);
    for (Line line : lines) {
      if (!line.equals(first)
          && (line.text("machine").isEmpty() || first.text("machine").isEmpty())) {
        line.error(
            "step",
            "step %s is in row %d too; rows share a step only if each names a machine"
                .formatted(line.text("step"), first.number()));
        continue;
      }
      line.object("station " + OF_STEP)
          .properties()
          .forEach(cell -> places.agree(step, cell.getKey(), cell.getValue(), line, cell.getKey()));
      times.add(line);
    }
    if (numberIsId) {
      step.node().put("stepId", first.text("step"));
    }
    if (step.node().has("recipe")) {
      stationsWithRecipes.add(first.text("station"));
    }
    reshape(step.node(), step.path(), first, names);
  }

  /** Turns the cells that a row keeps flat into the members of a step. */
  private void reshape(ObjectNode step, String path, Line line, StepNames names) {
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
      toPosition(step, column, names, line, "there is no step ");
    }
  }

  /** A cell names a step by its number as written or by its id, and the tree by its position. */
  private static void toPosition(
      ObjectNode owner, String column, StepNames names, Line line, String complaint) {
    if (!owner.has(column)) {
      return;
    }
    JsonNode value = owner.path(column);
    long number = value.isIntegralNumber() ? value.longValue() : number(line, column);
    int index = Collections.binarySearch(names.numbers, number);
    if (index < 0) {
      index =
          line.text(column).isEmpty() ? -1 : names.indexById.getOrDefault(line.text(column), -1);
    }
    if (index < 0) {
      line.error(column, complaint + value.asText());
    }
    owner.put(column, Math.max(0, index) + 1);
  }
}
