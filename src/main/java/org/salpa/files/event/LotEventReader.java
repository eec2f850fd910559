package org.salpa.files.event;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.salpa.files.json.Field;
import org.salpa.files.json.TimeBase;
import org.salpa.files.shop.StepReader;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.StepName;
import org.salpa.model.DurationUnit;
import org.salpa.model.Spelling;

/** Reads the JSON of a lot event. */
final class LotEventReader {
  private static final List<LotReport.Type> TYPES = List.of(LotReport.Type.values());

  /** How far from its event a number may lie to be taken for days since 1970. */
  private static final long DAYS_BEFORE = 366;

  private static final long DAYS_AFTER = 5 * 366;

  private final DurationUnit unit;
  private final ZoneId zone;
  private final TimeBase clock;

  LotEventReader(DurationUnit unit, ZoneId zone, TimeBase clock) {
    this.unit = unit;
    this.zone = zone;
    this.clock = clock;
  }

  LotReport read(Field event) {
    Field stated = event.get("type");
    LotReport.Type type = stated.choice(TYPES, LotReport.Type::name);
    String eventId = event.get("eventId").id();
    String lotId = event.get("lotId").id();
    long time = clock.time(event.get("time"));
    if (!stated.isPresent() || !spells(stated.text(), type)) {
      event.expectMembers(EventFields.LOT_TYPOS);
      return new LotReport(eventId, lotId, type, time, 0, "", LotReport.Details.NONE);
    }
    Set<String> used = EventFields.of(type);
    event.expectMembers(used, EventFields.typosOf(type), type.name());
    StepName step = step(event, type);
    Field machine = event.get("machineId");
    return new LotReport(
        eventId,
        lotId,
        type,
        time,
        step,
        type.isWork() || (type == LotReport.Type.SNAPSHOT && machine.isPresent())
            ? machine.id()
            : "",
        details(event, type, step, time),
        extra(event, type, lotId));
  }

  private static boolean spells(String typed, LotReport.Type type) {
    return typed.equals(type.name()) || Spelling.normal(typed).equals(Spelling.normal(type.name()));
  }

  private static StepName step(Field event, LotReport.Type type) {
    Field next = event.get("nextStep");
    return switch (type) {
      case ARRIVED, SNAPSHOT -> {
        if (next.isPresent() && event.get("step").isPresent()) {
          event.get("step").warn("step is ignored beside nextStep");
        }
        StepName step = EventReader.step(event, next.isPresent() ? next : event.get("step"), false);
        yield step.isGiven() ? step : StepName.at(1);
      }
      case UPDATED -> EventReader.step(event, next, false);
      case STARTED, FINISHED, ABORTED, SKIPPED, REWORKED ->
          EventReader.step(event, event.get("step"), true);
      default -> StepName.NONE;
    };
  }

  private LotReport.Details details(Field event, LotReport.Type type, StepName step, long time) {
    if (!type.describesLot() && type != LotReport.Type.UPDATED) {
      return LotReport.Details.because(EventReader.reason(event));
    }
    Long due = event.get("due").orNull(field -> timeOrDay(field, time));
    Double weight = event.get("weight").orNull(Field::notNegative);
    Integer quantity = event.get("quantity").orNull(Field::pieces);
    String route = event.get("route").orNull(Field::id);
    if (type == LotReport.Type.UPDATED) {
      if (route != null && !step.isGiven()) {
        event.get("route").warn("route is ignored on UPDATED without nextStep or stepId");
      }
      return new LotReport.Details(
          step.isGiven() ? route : null, List.of(), null, due, weight, quantity, null);
    }
    boolean ownSteps = !event.get("steps").items().isEmpty();
    if ((route != null) == ownSteps) {
      event
          .get("route")
          .error(
              (type == LotReport.Type.ARRIVED ? "an arrival" : "a snapshot")
                  + " needs either a route or steps of its own");
    }
    return new LotReport.Details(
        route,
        ownSteps ? StepReader.trusting(unit).read(event.get("steps")) : List.of(),
        event.get("release").orNull(field -> timeOrDay(field, time)),
        due,
        weight,
        quantity,
        type == LotReport.Type.SNAPSHOT ? EventReader.reason(event) : null);
  }

  private LotReport.Extra extra(Field event, LotReport.Type type, String lotId) {
    return switch (type) {
      case HELD, RESUMED ->
          event
              .get("holdId")
              .<LotReport.Extra>or(LotReport.Plain.NONE, id -> new LotReport.Hold(id.id()));
      case SPLIT -> split(event.get("children"), lotId);
      case MERGED -> {
        String into = event.get("into").id();
        if (into.equals(lotId)) {
          event.get("into").expected("another lot");
        }
        yield new LotReport.Merge(into);
      }
      case SNAPSHOT -> status(event);
      default -> LotReport.Plain.NONE;
    };
  }

  private static LotReport.Split split(Field list, String lotId) {
    List<LotReport.Child> children = new ArrayList<>();
    Set<String> ids = new HashSet<>(Set.of(lotId));
    for (Field child : list.items()) {
      child.expectMembers(List.of("lotId", "quantity"));
      String id = child.get("lotId").id();
      if (!ids.add(id)) {
        child.get("lotId").expected("an id that neither the lot nor another child has");
      }
      children.add(new LotReport.Child(id, child.get("quantity").pieces()));
    }
    if (children.isEmpty()) {
      list.expected("at least one child, with its lotId and quantity");
    }
    return new LotReport.Split(children);
  }

  private LotReport.Status status(Field event) {
    Field id = event.get("snapshotId");
    Field count = event.get("lotCount");
    if (count.isPresent() && !id.isPresent()) {
      id.expected("the id of the snapshot that lotCount is for");
    } else if (id.isPresent() && !count.isPresent()) {
      id.warn("snapshotId is ignored without lotCount");
    }
    if (event.get("startedAt").isPresent() && !event.get("machineId").isPresent()) {
      event.get("startedAt").warn("startedAt is ignored without machineId");
    }
    return new LotReport.Status(
        event.get("held").orNull(Field::flag),
        event.get("startedAt").orNull(clock::time),
        count.isPresent() ? id.id() : null,
        count.or(0, Field::count));
  }

  /** Connectors send a date as the days since 1970. */
  private long timeOrDay(Field field, long eventTime) {
    if (field.isNumber()) {
      double days = field.decimal().doubleValue();
      double ahead = days - (double) TimeUnit.MILLISECONDS.toDays(eventTime);
      if (days == Math.rint(days) && ahead >= -DAYS_BEFORE && ahead <= DAYS_AFTER) {
        return LocalDate.ofEpochDay((long) days).atStartOfDay(zone).toInstant().toEpochMilli();
      }
    }
    return TimeBase.ofTopic(zone).time(field);
  }
}
