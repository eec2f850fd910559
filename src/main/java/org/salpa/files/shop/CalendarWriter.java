package org.salpa.files.shop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.salpa.model.Interval;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** Writes the parts of a model record that say when: calendars, downtime and tariff periods. */
final class CalendarWriter {
  private CalendarWriter() {}

  /** Adds the calendars that the shop's machines have, if they have any. */
  static void calendars(Shop shop, ObjectNode root) {
    shop.machines().stream()
        .map(Machine::calendar)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(
            calendar -> {
              ObjectNode node =
                  root.withArrayProperty("calendars").addObject().put("id", calendar.id());
              daily(calendar.open(), "from", "to", node.putArray("open"));
              dated(calendar.closed(), node.putArray("closed"));
            });
  }

  /** Adds when the machine does not work. */
  static void stops(Machine machine, ObjectNode node) {
    dated(machine.downtime(), node.putArray("downtime"));
    if (!machine.dailyDowntime().isEmpty()) {
      daily(machine.dailyDowntime(), "start", "end", node.putArray("dailyDowntime"));
    }
    Optional.ofNullable(machine.calendar())
        .ifPresent(calendar -> node.put("calendar", calendar.id()));
  }

  /** Adds when a tariff row holds, and returns the row. */
  static ObjectNode when(Tariff.When when, ObjectNode row) {
    if (when instanceof Tariff.Dated dated) {
      row.put("from", Instant.ofEpochMilli(dated.from()).toString());
      Optional.ofNullable(dated.to())
          .ifPresent(to -> row.put("to", Instant.ofEpochMilli(to).toString()));
    } else if (when instanceof Tariff.Daily daily) {
      row.put("from", daily.from().toString());
      Optional.ofNullable(daily.to()).ifPresent(to -> row.put("to", to.toString()));
      days(daily.days(), row);
      if (!daily.months().equals(Tariff.Daily.EVERY_MONTH)) {
        daily.months().forEach(month -> row.withArrayProperty("months").add(month.getValue()));
      }
    }
    return row;
  }

  private static void dated(List<Interval> periods, ArrayNode list) {
    periods.forEach(
        period -> list.addObject().put("start", period.start()).put("end", period.end()));
  }

  private static void daily(List<DailyPeriod> periods, String from, String to, ArrayNode list) {
    for (DailyPeriod period : periods) {
      days(
          period.days(),
          list.addObject().put(from, period.from().toString()).put(to, period.to().toString()));
    }
  }

  private static void days(Set<DayOfWeek> days, ObjectNode owner) {
    if (!days.equals(DailyPeriod.EVERY_DAY)) {
      ArrayNode names = owner.putArray("days");
      days.forEach(day -> names.add(day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH)));
    }
  }
}
