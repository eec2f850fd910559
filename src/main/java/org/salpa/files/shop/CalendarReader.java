package org.salpa.files.shop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.model.Interval;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.WorkCalendar;

/** Reads a shop's calendars, and hands them to the stations and machines that name them. */
final class CalendarReader {
  private final Map<String, WorkCalendar> calendars = new LinkedHashMap<>();
  private final Map<String, Field> unused = new LinkedHashMap<>();

  CalendarReader(Field list, PeriodReader periods) {
    for (Field field : list.items()) {
      field.expectMembers(List.of("id", "open", "closed"));
      WorkCalendar calendar =
          new WorkCalendar(
              field.get("id").id(), open(field.get("open")), closed(field.get("closed"), periods));
      if (calendars.putIfAbsent(calendar.id(), calendar) != null) {
        field.get("id").error("calendar id " + calendar.id() + " is used twice");
      }
      if (calendar.open().isEmpty() && calendar.closed().isEmpty()) {
        field.warn("calendar " + calendar.id() + " has no shifts, so it is always open");
      }
      unused.put(calendar.id(), field);
    }
  }

  /** Null, with an error, if there is no such calendar. */
  @Nullable WorkCalendar named(Field field) {
    String id = field.id();
    unused.remove(id);
    if (!calendars.containsKey(id)) {
      field.error(
          field.unknown("calendar", id, calendars.keySet())
              + (calendars.isEmpty() ? "; list it in the shop's calendars" : ""));
    }
    return calendars.get(id);
  }

  void warnOfUnused() {
    unused.forEach(
        (id, field) ->
            field.warn(
                "calendar %s has no effect: no station or machine has it as its calendar"
                    .formatted(id)));
  }

  private static List<DailyPeriod> open(Field list) {
    List<DailyPeriod> shifts = new ArrayList<>();
    for (Field shift : list.items()) {
      shift.expectMembers(List.of("days", "from", "to"));
      shifts.add(PeriodReader.daily(shift.get("days"), shift.get("from"), shift.get("to")));
    }
    return shifts;
  }

  private static List<Interval> closed(Field list, PeriodReader periods) {
    List<Interval> holidays = new ArrayList<>();
    for (Field holiday : list.items()) {
      if (holiday.isObject()) {
        holiday.expectMembers(List.of("start", "end"));
      }
      periods
          .once(holiday.isObject() ? holiday.get("start") : holiday, holiday.get("end"))
          .ifPresent(holidays::add);
    }
    return holidays;
  }
}
