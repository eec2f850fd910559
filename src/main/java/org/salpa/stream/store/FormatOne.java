package org.salpa.stream.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Spelling;

/** Reads an event that format 1 stored as it was read then, without the fields that came later. */
final class FormatOne {
  private static final Set<String> LATER_FIELDS =
      Set.of("stepid", "holdid", "disqualified", "resumes", "learn", "area");
  private static final Map<String, Set<String>> LATER_BY_TYPE =
      Map.of("arrived", Set.of("step"), "updated", Set.of("nextstep", "route", "quantity"));

  /** A fab's fields came while format 1 was in use, so they go only where they cannot be read. */
  private static final Set<String> FAB_FIELDS =
      Set.of("quantity", "capacity", "resources", "recipe");

  private static final Set<String> FIRST_STEP_FIELDS =
      Set.of("station", "duration", "durationbymachine", "recipe", "maxwait");

  private FormatOne() {}

  static FloorEvent restore(StoredEvent stored) {
    ObjectNode tree = Json.parse(stored.json());
    Set<String> ofType =
        LATER_BY_TYPE.getOrDefault(
            Spelling.normal(Field.root(tree, new Findings()).get("type").or("", Field::text)),
            Set.of());
    tree.properties().removeIf(member -> ofType.contains(Spelling.normal(member.getKey())));
    drop(tree, false, (name, inStep) -> LATER_FIELDS.contains(name));
    Findings findings = Findings.ofAccepted();
    Optional<FloorEvent> event = stored.read(tree, findings);
    if (!findings.errors().isEmpty()) {
      drop(
          tree,
          false,
          (name, inStep) -> inStep ? !FIRST_STEP_FIELDS.contains(name) : FAB_FIELDS.contains(name));
      event = stored.read(tree, Findings.ofAccepted());
    }
    return asNewLife(event.orElseThrow());
  }

  /** The arrival that this one replaced was not kept, but other reports of that life may be. */
  private static FloorEvent asNewLife(FloorEvent event) {
    return event instanceof LotReport report && report.type() == LotReport.Type.ARRIVED
        ? new LotReport(
            report.eventId(),
            report.lotId(),
            report.type(),
            report.time(),
            report.step(),
            report.machineId(),
            report.details(),
            LotReport.Plain.NEW_LIFE)
        : event;
  }

  private static void drop(JsonNode node, boolean isStep, BiPredicate<String, Boolean> unknown) {
    node.properties().removeIf(member -> unknown.test(Spelling.normal(member.getKey()), isStep));
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      String name = Spelling.normal(member.getKey());
      if (member.getValue().isArray()) {
        member.getValue().forEach(item -> drop(item, name.equals("steps"), unknown));
      } else if (name.equals("policy")) {
        drop(member.getValue(), false, unknown);
      }
    }
  }
}
