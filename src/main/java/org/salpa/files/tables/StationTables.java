package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Limits;

/** Joins the stations, machines, setups and downtime tables into a shop's list of stations. */
final class StationTables {
  static final String INHERITED =
      "processingPower idlePower sleepPower wakeTime wakeEnergy capacity";

  private record Part(ObjectNode node, String path, Table.Line line) {}

  private final CellPlaces places;
  private final Map<String, Part> stations = new LinkedHashMap<>();
  private final Map<String, Part> machines = new LinkedHashMap<>();

  StationTables(List<Table.Line> lines, ArrayNode list, CellPlaces places) {
    this.places = places;
    for (Table.Line line : lines) {
      ObjectNode node = line.object("id machines resumes " + INHERITED);
      stations.putIfAbsent(
          line.text("id"), new Part(node, places.add(list, "stations", line, node), line));
    }
  }

  void addMachines(List<Table.Line> lines) {
    Map<String, List<Table.Line>> byStation =
        lines.stream()
            .filter(line -> line.lookUp("station", stations) != null)
            .collect(Collectors.groupingBy(line -> line.text("station")));
    stations.forEach(
        (id, station) -> addMachines(id, station, byStation.getOrDefault(id, List.of())));
  }

  /** Rows either name all of a station's machines, or add figures to some of those it counts. */
  private void addMachines(String id, Part station, List<Table.Line> named) {
    JsonNode count = station.node.path("machines");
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
      station.line.error(
          "machines",
          "is %s, but the machines table names %d for %s; make them agree, or leave this cell empty"
              .formatted(count, named.size(), id));
    }
    List<Map.Entry<String, Table.Line>> all = new ArrayList<>();
    named.forEach(line -> all.add(Map.entry(line.text("id"), line)));
    if (overrides) {
      List<String> order = List.copyOf(counted);
      named.forEach(line -> counted.remove(line.text("id")));
      counted.forEach(machine -> all.add(Map.entry(machine, station.line)));
      all.sort(Comparator.comparingInt(machine -> order.indexOf(machine.getKey())));
    }
    ArrayNode list = station.node.putArray("machines");
    for (Map.Entry<String, Table.Line> machine : all) {
      Table.Line line = machine.getValue();
      ObjectNode node = line.object(INHERITED).put("id", machine.getKey());
      machines.putIfAbsent(
          machine.getKey(),
          new Part(node, places.add(list, station.path + ".machines", line, node), line));
    }
  }

  void addSetups(List<Table.Line> lines) {
    lines.forEach(
        line -> attach(line.lookUp("station", stations), "setups", line, "from to duration"));
  }

  void addDowntime(List<Table.Line> lines) {
    lines.forEach(line -> attach(line.lookUp("machine", machines), "downtime", line, "start end"));
  }

  private void attach(@Nullable Part owner, String member, Table.Line line, String columns) {
    if (owner != null) {
      places.add(
          owner.node.withArrayProperty(member),
          owner.path + "." + member,
          line,
          line.object(columns));
    }
  }
}
