package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Json;
import org.salpa.model.Spelling;

/** Joins the calendars and holidays tables into a shop's list of calendars. */
final class CalendarTables {
  /** Rows that name no calendar make this one, which is for every station that names none. */
  private static final String USUAL = "shop";

  private final ObjectNode root;
  private final CellPlaces places;
  private final Map<String, CellPlaces.Part> calendars = new LinkedHashMap<>();

  CalendarTables(ObjectNode root, CellPlaces places) {
    this.root = root;
    this.places = places;
  }

  void addShifts(List<Line> lines) {
    for (Line line : lines) {
      CellPlaces.Part calendar = calendar(line.text("id"), line);
      if (!StringUtils.isAllEmpty(line.text("days"), line.text("from"), line.text("to"))) {
        places.attach(
            calendar, "open", line, line.period("from", "to").setAll(line.object("days")));
      }
    }
  }

  /** A holiday that names no calendar closes them all. */
  void addHolidays(List<Line> lines) {
    for (Line line : lines) {
      if (!line.text("calendar").isEmpty() || calendars.isEmpty()) {
        calendar(line.text("calendar"), line);
      }
    }
    for (Line line : lines) {
      String id = line.text("calendar");
      for (CellPlaces.Part calendar :
          id.isEmpty() ? calendars.values() : List.of(calendar(id, line))) {
        places.attach(calendar, "closed", line, line.period("start", "end"));
      }
    }
  }

  /**
   * For a calendars table without rows. A calendar that only holidays name would be open day and
   * night, though its shifts have more likely been lost.
   */
  static void reportMissingShifts(List<Line> holidays) {
    Set<String> reported = new HashSet<>();
    for (Line line : holidays) {
      String id = line.text("calendar");
      if (!id.isEmpty() && reported.add(id)) {
        line.error(
            "calendar",
            "calendar %s has no shifts, as the calendars table is empty; add them, or delete that table if the calendar is always open but for its holidays"
                .formatted(Spelling.brief(id)));
      }
    }
  }

  private CellPlaces.Part calendar(String id, Line line) {
    return calendars.computeIfAbsent(
        StringUtils.defaultIfEmpty(id, USUAL),
        name -> {
          if (id.isEmpty()) {
            giveToAllStations(line);
          }
          return places.add(
              root.withArrayProperty("calendars"),
              "calendars",
              line,
              Json.object().put("id", name));
        });
  }

  private void giveToAllStations(Line line) {
    line.converted(line.table.kind.label() + " for every station that names no calendar");
    for (JsonNode station : root.path("stations")) {
      if (!station.has("calendar")) {
        ((ObjectNode) station).put("calendar", USUAL);
      }
    }
  }
}
