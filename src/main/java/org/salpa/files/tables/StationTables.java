package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.salpa.files.tables.CellPlaces.Part;
import org.salpa.model.Limits;

/** Joins the stations, machines, setups and downtime tables into a shop's list of stations. */
final class StationTables {
  static final String INHERITED =
      "processingPower idlePower sleepPower wakeTime wakeEnergy capacity calendar";

  private static final Set<String> EVERY_MACHINE = Set.of("*", "all", "alle", "全部");

  private final CellPlaces places;
  private final Map<String, Part> stations = new LinkedHashMap<>();
  private final Map<String, Part> machines = new LinkedHashMap<>();

  StationTables(List<Line> lines, ArrayNode list, CellPlaces places) {
    this.places = places;
    for (Line line : lines) {
      ObjectNode node = line.object("id machines resumes area " + INHERITED);
      stations.putIfAbsent(line.text("id"), places.add(list, "stations", line, node));
    }
  }

  void addMachines(List<Line> lines) {
    Map<String, List<Line>> byStation =
        lines.stream()
            .filter(line -> line.lookUp("station", stations) != null)
            .collect(Collectors.groupingBy(line -> line.text("station")));
    stations.forEach(
        (id, station) -> addMachines(id, station, byStation.getOrDefault(id, List.of())));
  }

  /** Rows either name all of a station's machines, or add figures to some of those it counts. */
  private void addMachines(String id, Part station, List<Line> named) {
    JsonNode count = station.node().path("machines");
    boolean usable =
        count.isIntegralNumber()
            && count.longValue() > 0
            && Limits.MACHINES.allows(machines.size() + count.longValue());
    if (!usable && (!count.isMissingNode() || named.isEmpty())) {
      return;
    }
    Set<String> counted = new LinkedHashSet<>();
    IntStream.rangeClosed(1, count.intValue()).forEach(number -> counted.add(id + "-" + number));
    boolean overrides = named.stream().allMatch(line -> counted.contains(line.text("id")));
    if (usable && !overrides && named.size() != counted.size()) {
      station
          .line()
          .error(
              "machines",
              "is %s, but the machines table names %d for %s; make them agree, or leave this cell empty"
                  .formatted(count, named.size(), id));
    }
    List<Map.Entry<String, Line>> all = new ArrayList<>();
    named.forEach(line -> all.add(Map.entry(line.text("id"), line)));
    if (overrides) {
      Map<String, Integer> order = new HashMap<>();
      counted.forEach(machine -> order.put(machine, order.size()));
      named.forEach(line -> counted.remove(line.text("id")));
      counted.forEach(machine -> all.add(Map.entry(machine, station.line())));
      all.sort(Comparator.comparingInt(machine -> order.getOrDefault(machine.getKey(), 0)));
    }
    ArrayNode list = station.node().putArray("machines");
    for (Map.Entry<String, Line> machine : all) {
      Line line = machine.getValue();
      ObjectNode node = line.object(INHERITED).put("id", machine.getKey());
      machines.putIfAbsent(
          machine.getKey(), places.add(list, station.path() + ".machines", line, node));
    }
  }

  /**
   * @param withRecipes the stations for which a matrix holds that names none
   */
  void addSetups(List<Line> lines, Set<String> withRecipes) {
    for (Line line : lines) {
      boolean isMatrix = line.columns().stream().anyMatch(SetupMatrix::isRecipe);
      if (isMatrix && !line.columns().contains("station")) {
        line.warnOnce(
            "from",
            "the matrix names no station, so it holds for those whose steps have recipes: "
                + (withRecipes.isEmpty() ? "none" : String.join(", ", withRecipes)));
        withRecipes.stream()
            .map(stations::get)
            .filter(Objects::nonNull)
            .forEach(station -> addMatrixRow(station, line));
        continue;
      }
      Part station = line.lookUp("station", stations);
      if (station != null && isMatrix) {
        addMatrixRow(station, line);
      } else if (station != null) {
        places.attach(station, "setups", line, line.object("from to duration"));
      }
    }
  }

  private void addMatrixRow(Part station, Line line) {
    line.converted("setups as a matrix, from the recipe of a row to that of a column");
    SetupMatrix.setups(line)
        .forEach(
            (column, setup) ->
                places.put(
                    places.attach(station, "setups", line, setup).path() + ".duration",
                    line,
                    column));
  }

  void addDowntime(List<Line> lines) {
    for (Line line : lines) {
      ObjectNode period = line.period("start", "end").setAll(line.object("days"));
      stopped(line).forEach(owner -> places.attach(owner, "downtime", line, period));
    }
  }

  /** A row stops a machine, a whole station, or everything. */
  private Collection<Part> stopped(Line line) {
    boolean byStation = line.text("machine").isEmpty() && line.columns().contains("station");
    String id = line.text(byStation ? "station" : "machine");
    Part named = byStation ? stations.get(id) : machines.getOrDefault(id, stations.get(id));
    if (named == null && EVERY_MACHINE.contains(id.toLowerCase(Locale.ROOT))) {
      return stations.values();
    }
    if (named == null) {
      named = byStation ? line.lookUp("station", stations) : line.lookUp("machine", machines);
    }
    return named == null ? List.of() : List.of(named);
  }
}
