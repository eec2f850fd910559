package org.salpa.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.DispatchList;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.Schedule;
import org.salpa.avro.StationEnergy;
import org.salpa.avro.StationQueue;
import org.salpa.avro.UnplannedLot;
import org.salpa.floor.event.EquipmentState;
import org.salpa.wire.records.PlanRecords;

/** The part of one plan that a screen shows. A whole fab's plan is too much for a tablet. */
final class PlanExcerpt implements WebJson.Fields {
  /** The page's tables end here. */
  private static final int MOST_ENTRIES = 200;

  private static final int MOST_LATE_LOTS = 50;

  /** The schedule's fields that are left out unless they are asked for. */
  private static final List<String> BULKY =
      Schedule.getClassSchema().getFields().stream()
          .filter(field -> field.name().equals("learned") || isArray(field.schema()))
          .map(Schema.Field::name)
          .toList();

  private static final List<String> PARTS =
      Stream.concat(BULKY.stream(), Stream.of("energy", "late", "down")).toList();

  /**
   * What is asked for.
   *
   * @param rows the machines whose lists are wanted, by their place in the layout
   * @param loads how many loads of each list, after those that run
   * @param lotId a lot to give in full, with the lists that hold it
   * @param knownLayout the tag of the layout that the reader already has
   */
  record Query(
      IntPredicate rows,
      int loads,
      @Nullable String lotId,
      Collection<String> parts,
      @Nullable String knownLayout) {
    static Query of(Context request) {
      return new Query(
          Set.copyOf(Queries.numbers(request, "rows"))::contains,
          Queries.numbers(request, "loads").stream().findFirst().orElse(Integer.MAX_VALUE),
          request.queryParam("lotId"),
          Queries.choices(request, "with", PARTS),
          request.queryParam("layout"));
    }
  }

  /** One station of the layout. */
  record Place(String stationId, @Nullable String area, List<String> machines) {}

  /** A machine that is out of service, and when it is expected back. */
  record Outage(String machineId, String state, @Nullable Long until) {}

  private final PlanRecords plan;
  private final Query query;
  private final Predicate<LotOutlook> inFull;

  PlanExcerpt(PlanRecords plan, Query query) {
    this(plan, query, lot -> lot.getLotId().toString().equals(query.lotId));
  }

  private PlanExcerpt(PlanRecords plan, Query query, Predicate<LotOutlook> inFull) {
    this.plan = plan;
    this.query = query;
    this.inFull = inFull;
  }

  /** For a page that cannot ask for more. */
  static PlanExcerpt whole(PlanRecords plan) {
    return new PlanExcerpt(
        plan, new Query(row -> true, Integer.MAX_VALUE, null, PARTS, null), lot -> true);
  }

  @Override
  public void write(JsonGenerator out) throws IOException {
    Map<String, List<DispatchList>> byStation =
        PlanViews.inMachineOrder(plan).stream()
            .collect(Collectors.groupingBy(list -> list.getStationId().toString()));
    Map<String, String> areas = new HashMap<>();
    requireNonNullElse(plan.schedule().getStations(), List.<StationQueue>of())
        .forEach(
            station ->
                areas.put(
                    station.getStationId().toString(), Objects.toString(station.getArea(), null)));
    List<Place> layout = new ArrayList<>();
    List<DispatchList> rows = new ArrayList<>();
    for (StationEnergy station : plan.kpis().getStations()) {
      String id = station.getStationId().toString();
      List<DispatchList> lists = byStation.getOrDefault(id, List.of());
      layout.add(
          new Place(
              id,
              areas.get(id),
              lists.stream().map(list -> list.getMachineId().toString()).toList()));
      rows.addAll(lists);
    }
    String tag = Integer.toHexString(layout.hashCode());
    out.writeStringField("layoutTag", tag);
    if (!tag.equals(query.knownLayout)) {
      out.writeObjectField("layout", layout);
    }
    out.writeObjectField("schedule", schedule());
    out.writeStringField("powerUnit", plan.kpis().getPowerUnit().toString());
    if (query.parts.contains("energy")) {
      out.writeObjectField("energy", plan.kpis());
    }
    if (query.parts.contains("down")) {
      out.writeObjectField(
          "down", rows.stream().filter(PlanExcerpt::isDown).map(PlanExcerpt::outage).toList());
    }
    List<DispatchList> lists =
        IntStream.range(0, rows.size())
            .filter(row -> query.rows.test(row) || holdsTheLot(rows.get(row)))
            .mapToObj(row -> firstLoads(rows.get(row)))
            .toList();
    out.writeObjectField("lists", lists);
    writeLots(lists, out);
  }

  /**
   * The latest against their due dates come first. Only those in full have their lateness parts.
   */
  private void writeLots(List<DispatchList> lists, JsonGenerator out) throws IOException {
    Set<String> listed = new HashSet<>();
    lists.forEach(
        list ->
            list.getOperations().forEach(operation -> listed.add(operation.getLotId().toString())));
    int lateLeft =
        query.parts.contains("late") ? Math.min(MOST_LATE_LOTS, plan.schedule().getLateLots()) : 0;
    out.writeArrayFieldStart("lots");
    for (LotOutlook lot : plan.lots()) {
      if (lateLeft-- > 0 || inFull.test(lot)) {
        out.writeObject(lot);
      } else if (listed.contains(lot.getLotId().toString())) {
        out.writeObject(
            without(
                lot,
                new LotOutlook(),
                List.of("latenessParts", "waitsMostAt", "expectedCompletion", "nextStepId")));
      }
    }
    out.writeEndArray();
  }

  private Schedule schedule() {
    Schedule brief =
        without(
            plan.schedule(),
            new Schedule(),
            BULKY.stream().filter(name -> !query.parts.contains(name)).toList());
    List<UnplannedLot> unplanned = brief.getUnplanned();
    if (unplanned != null) {
      brief.setUnplanned(
          IntStream.range(0, unplanned.size())
              .filter(
                  i ->
                      i < MOST_ENTRIES
                          || unplanned.get(i).getLotId().toString().equals(query.lotId))
              .mapToObj(unplanned::get)
              .toList());
    }
    return brief;
  }

  private boolean holdsTheLot(DispatchList list) {
    return query.lotId != null
        && list.getOperations().stream()
            .anyMatch(operation -> operation.getLotId().toString().equals(query.lotId));
  }

  private DispatchList firstLoads(DispatchList list) {
    return list.getOperations().stream()
        .filter(operation -> !operation.getRunning())
        .map(DispatchedOperation::getStart)
        .distinct()
        .skip(query.loads)
        .findFirst()
        .map(start -> PlanViews.before(start.toEpochMilli(), list))
        .orElse(list);
  }

  /** Off shift is no outage. */
  private static boolean isDown(DispatchList list) {
    EquipmentState state = EquipmentState.valueOf(list.getState().toString());
    return state.isDown() && !(list.getClosed() != null && state == EquipmentState.NON_SCHEDULED);
  }

  private static Outage outage(DispatchList list) {
    return new Outage(
        list.getMachineId().toString(),
        list.getState().toString(),
        list.getDowntime().isEmpty() ? null : list.getDowntime().get(0).getEnd().toEpochMilli());
  }

  /** Fills the empty record with a shallow copy. */
  private static <R extends IndexedRecord> R without(R record, R empty, List<String> names) {
    for (Schema.Field field : record.getSchema().getFields()) {
      if (!names.contains(field.name())) {
        empty.put(field.pos(), record.get(field.pos()));
      }
    }
    return empty;
  }

  private static boolean isArray(Schema schema) {
    return schema.isUnion()
        ? schema.getTypes().stream().anyMatch(PlanExcerpt::isArray)
        : schema.getType() == Schema.Type.ARRAY;
  }
}
