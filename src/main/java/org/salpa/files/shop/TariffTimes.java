package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Dates.WallClock;
import org.salpa.files.text.TimeRange;
import org.salpa.model.InvalidInputException;

/**
 * Rewrites those times of a file's tariff that only the whole series can explain: bands written as
 * one value, and the hour that a clock change repeats.
 */
final class TariffTimes {
  /** A band, or a time with an offset west of Greenwich. */
  private static final Pattern BAND_OR_OFFSET =
      Pattern.compile("(.{6,30} (\\d\\d?):(\\d\\d))-(\\d\\d?):(\\d\\d)( \\[[^]]+])?");

  private record Row(ObjectNode node, WallClock from) {}

  private final List<ObjectNode> rows = new ArrayList<>();

  TariffTimes(JsonNode tree) {
    for (JsonNode row : tree.path("tariff")) {
      if (row instanceof ObjectNode object && object.path("from").isTextual()) {
        rows.add(object);
      }
    }
  }

  /** Gives each row whose {@code from} holds both ends its {@code to}. */
  void splitBands() {
    List<ObjectNode> open = rows.stream().filter(row -> !row.hasNonNull("to")).toList();
    boolean offsets = endInOffsets(open);
    for (ObjectNode row : open) {
      Matcher band = BAND_OR_OFFSET.matcher(from(row));
      TimeRange range =
          TimeRange.of(band.matches() && !offsets ? band.replaceFirst("$1 - $4:$5$6") : from(row));
      if (range != null) {
        row.put("from", range.from()).put("to", range.to());
      }
    }
  }

  /**
   * An offset is the same in every row but for summer time, while the ends of bands move on. A row
   * whose ending comes before its start speaks for an offset too.
   */
  private static boolean endInOffsets(List<ObjectNode> rows) {
    List<Matcher> doubtful =
        rows.stream()
            .map(row -> BAND_OR_OFFSET.matcher(from(row)))
            .filter(Matcher::matches)
            .toList();
    List<Integer> endings = doubtful.stream().map(row -> minutes(row, 4)).distinct().toList();
    return !endings.isEmpty()
        && Collections.min(endings) > 0
        && Collections.max(endings) <= 12 * 60
        && Collections.max(endings) - Collections.min(endings) <= 60
        && (endings.size() < doubtful.stream().map(row -> minutes(row, 2)).distinct().count()
            || doubtful.stream().anyMatch(row -> minutes(row, 4) <= minutes(row, 2)));
  }

  private static int minutes(Matcher row, int hourGroup) {
    return 60 * Integer.parseInt(row.group(hourGroup)) + Integer.parseInt(row.group(hourGroup + 1));
  }

  /**
   * Gives the times around a clock change their offsets. Of two rows for a repeated time, the first
   * is before the change. One that stands alone is left to be refused, unless it is part of a
   * series.
   */
  void settleClockChanges(Dates dates, ZoneId zone) {
    List<Row> series = new ArrayList<>();
    rows.forEach(
        row -> read(dates, from(row), zone).ifPresent(from -> series.add(new Row(row, from))));
    if (series.size() > 1
        && series.get(0).from.time().isAfter(series.get(series.size() - 1).from.time())) {
      Collections.reverse(series);
    }
    Set<List<Object>> seen = new HashSet<>();
    for (Row row : series) {
      List<OffsetDateTime> readings = row.from.readings();
      if (readings.size() == 1) {
        settleEnd(row, readings.get(0), dates, zone);
      } else if (readings.size() == 2 && series.size() > 2) {
        boolean isFirst = seen.add(List.of(row.from.time(), row.node.has("price")));
        OffsetDateTime start = readings.get(isFirst ? 0 : 1);
        row.node.put("from", start.toString());
        settleEnd(row, start, dates, zone);
      }
    }
  }

  private static void settleEnd(Row row, OffsetDateTime start, Dates dates, ZoneId zone) {
    String text = row.node.path("to").asText("");
    if (Dates.lacksTime(text)) {
      return;
    }
    ends(row.from, text, dates, zone)
        .flatMap(end -> instants(end, row.from, start))
        .filter(start::isBefore)
        .findFirst()
        .ifPresent(end -> row.node.put("to", end.toString()));
  }

  /** A time of day is on the start's date, or on the next. */
  private static Stream<WallClock> ends(WallClock from, String text, Dates dates, ZoneId zone) {
    try {
      LocalTime clock = Dates.timeOfDay(text);
      if (clock == null) {
        return read(dates, text, zone).stream();
      }
      LocalDateTime sameDay = from.time().with(clock);
      return Stream.of(sameDay, sameDay.plusDays(1)).map(time -> new WallClock(time, from.zone()));
    } catch (InvalidInputException reportedByTheReader) {
      return Stream.empty();
    }
  }

  /** The instants that an end can mean, earliest first. */
  private static Stream<OffsetDateTime> instants(
      WallClock end, WallClock from, OffsetDateTime start) {
    Duration onTheWall = Duration.between(from.time(), end.time());
    boolean inRepeatedHour = from.readings().size() == 2 && end.zone().equals(from.zone());
    if (inRepeatedHour && onTheWall.toMinutes() > 0 && onTheWall.toMinutes() <= 60) {
      return Stream.of(start.plus(onTheWall));
    }
    ZoneOffsetTransition change = end.zone().getRules().getTransition(end.time());
    return change != null && change.isGap()
        ? Stream.of(ZonedDateTime.of(end.time(), end.zone()).toOffsetDateTime())
        : end.readings().stream();
  }

  private static Optional<WallClock> read(Dates dates, String text, ZoneId zone) {
    try {
      return Optional.of(dates.wallClock(text, zone));
    } catch (InvalidInputException reportedByTheReader) {
      return Optional.empty();
    }
  }

  private static String from(ObjectNode row) {
    return row.path("from").asText().strip();
  }
}
