package org.salpa.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.salpa.avro.DispatchList;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.SleepSpan;
import org.salpa.avro.Span;
import org.salpa.avro.UnplannedLot;
import org.salpa.files.sheet.CsvCells;
import org.salpa.wire.records.PlanRecords;

/** The forms in which a plan is served. */
final class PlanViews {
  private static final int MOST_MATCHES = 20;

  private PlanViews() {}

  /** The schedule's fields, and every listed operation, machine by machine. */
  static WebJson.Fields flat(PlanRecords plan) {
    return out -> {
      WebJson.fields(plan.schedule(), out);
      out.writeArrayFieldStart("operations");
      for (DispatchList list : inMachineOrder(plan)) {
        String machineId = list.getMachineId().toString();
        for (DispatchedOperation operation : list.getOperations()) {
          out.writeStartObject();
          out.writeStringField("machineId", machineId);
          WebJson.fields(operation, out);
          out.writeEndObject();
        }
      }
      out.writeEndArray();
    };
  }

  /** All its records. Of a plan with more operations, it holds the earliest. */
  static WebJson.Fields nested(PlanRecords plan, int mostOperations) {
    return out -> {
      out.writeObjectField("schedule", plan.schedule());
      out.writeObjectField("energy", plan.kpis());
      out.writeObjectField("lots", plan.lots());
      if (plan.schedule().getOperationCount() <= mostOperations) {
        out.writeObjectField("lists", plan.lists());
      } else {
        writeEarliest(plan.lists(), mostOperations, out);
      }
    };
  }

  /** One machine's list, with times in the shop's zone. */
  static String csv(DispatchList list, ZoneId zone) {
    DateTimeFormatter times = DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(zone);
    // The byte order mark tells spreadsheets that this is UTF-8.
    StringBuilder csv =
        new StringBuilder(
            "\uFEFFmachineId,lotId,step,recipe,start,end,running,version,stepId,batchId,resources\r\n");
    for (DispatchedOperation operation : list.getOperations()) {
      csv.append(
              Stream.of(
                      list.getMachineId(),
                      operation.getLotId(),
                      operation.getStep(),
                      Objects.toString(operation.getRecipe(), ""),
                      times.format(operation.getStart()),
                      times.format(operation.getEnd()),
                      operation.getRunning(),
                      list.getVersion(),
                      Objects.toString(operation.getStepId(), ""),
                      Objects.toString(operation.getBatchId(), ""),
                      String.join("; ", requireNonNullElse(operation.getResources(), List.of())))
                  .map(cell -> CsvCells.quote(cell.toString()))
                  .collect(Collectors.joining(",")))
          .append("\r\n");
    }
    return csv.toString();
  }

  static List<DispatchList> inMachineOrder(PlanRecords plan) {
    return plan.lists().stream()
        .sorted(Comparator.comparing(list -> list.getMachineId().toString()))
        .toList();
  }

  private static void writeEarliest(List<DispatchList> lists, int count, JsonGenerator out)
      throws IOException {
    long until =
        lists.stream()
            .flatMap(list -> list.getOperations().stream())
            .mapToLong(operation -> operation.getStart().toEpochMilli())
            .sorted()
            .toArray()[count];
    out.writeNumberField("shownUntil", until);
    out.writeObjectField("lists", lists.stream().map(list -> before(until, list)).toList());
  }

  /** With only the work that starts before this time. */
  static DispatchList before(long time, DispatchList list) {
    return new DispatchList(
        list.getShopId(),
        list.getMachineId(),
        list.getVersion(),
        before(time, list.getOperations(), DispatchedOperation::getStart),
        list.getStationId(),
        list.getState(),
        before(time, list.getSetups(), Span::getStart),
        before(time, list.getSleeps(), SleepSpan::getStart),
        list.getDowntime(),
        list.getTruncated(),
        list.getClosed(),
        list.getWhyNext());
  }

  /** The first few ids of planned and unplanned lots that hold this text, the shortest first. */
  static List<String> lotIds(PlanRecords plan, String text) {
    String wanted = text.toLowerCase(Locale.ROOT);
    return Stream.concat(
            plan.lots().stream().map(LotOutlook::getLotId),
            plan.schedule().getUnplanned().stream().map(UnplannedLot::getLotId))
        .map(CharSequence::toString)
        .filter(id -> id.toLowerCase(Locale.ROOT).contains(wanted))
        .distinct()
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .limit(MOST_MATCHES)
        .toList();
  }

  private static <T> List<T> before(long time, List<T> spans, Function<T, Instant> start) {
    return spans.stream().takeWhile(span -> start.apply(span).toEpochMilli() < time).toList();
  }
}
