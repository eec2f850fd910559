package org.salpa.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.kpi.LatenessPart;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;

/** Writes what {@code solve --json} prints, with times as numbers in the file's unit. */
public final class FrontJson {
  private final JsonGenerator json;
  private final ShopFile file;
  private final Map<String, Lot> lots;

  private FrontJson(JsonGenerator json, ShopFile file) {
    this.json = json;
    this.file = file;
    lots = file.problem().lotsById();
  }

  /** The members of {@code notes} follow the plan. */
  public static void write(
      Writer out,
      ShopFile file,
      SolveRequest request,
      Front front,
      boolean allPlans,
      ObjectNode notes)
      throws IOException {
    JsonGenerator json = Json.MAPPER.createGenerator(out);
    FrontJson writer = new FrontJson(json, file);
    json.writeStartObject();
    json.writeStringField("algorithm", request.algorithm().toString());
    json.writeNumberField("seed", request.seed());
    json.writeNumberField("evaluations", front.evaluations());
    json.writeArrayFieldStart("front");
    for (Front.Member member : front.members()) {
      writer.member(member, allPlans);
    }
    json.writeEndArray();
    json.writeFieldName("plan");
    writer.member(front.members().get(front.indexOfChoice(request.prefer())), true);
    for (Map.Entry<String, JsonNode> note : notes.properties()) {
      json.writeObjectField(note.getKey(), note.getValue());
    }
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void member(Front.Member member, boolean whole) throws IOException {
    Objectives objectives = member.objectives();
    json.writeStartObject();
    length("makespan", (double) objectives.makespan());
    length("totalTardiness", objectives.totalTardiness());
    amount("energy", objectives.energy());
    amount("energyCost", objectives.energyCost());
    amount("carbon", objectives.carbon());
    amount("peakPower", objectives.peakPower());
    if (whole) {
      Plan plan = member.plan();
      operations(plan);
      spans("setups", plan.setups());
      spans("sleeps", plan.sleeps());
      breaches(WaitBreach.in(plan, file.problem()));
      shortBatches(BatchRun.belowMin(plan, file.problem()));
      lateLots(LateLot.in(plan, file.problem()));
    }
    json.writeEndObject();
  }

  private void operations(Plan plan) throws IOException {
    Map<StepId, String> batchIds =
        BatchRun.idsOf(BatchRun.in(plan, file.problem(), Long.MAX_VALUE));
    json.writeArrayFieldStart("operations");
    for (Operation operation : plan.operations()) {
      startStep(operation.id());
      text("batchId", batchIds.get(operation.id()));
      List<String> resources = step(operation.id()).resources();
      if (!resources.isEmpty()) {
        json.writeObjectField("resources", resources);
      }
      finishSpan(operation.machineId(), operation.start(), operation.end());
    }
    json.writeEndArray();
  }

  private void spans(String name, List<MachineSpan> spans) throws IOException {
    if (!spans.isEmpty()) {
      json.writeArrayFieldStart(name);
      for (MachineSpan span : spans) {
        json.writeStartObject();
        finishSpan(span.machineId(), span.start(), span.end());
      }
      json.writeEndArray();
    }
  }

  private void breaches(List<WaitBreach> breaches) throws IOException {
    if (!breaches.isEmpty()) {
      json.writeArrayFieldStart("waitBreaches");
      for (WaitBreach breach : breaches) {
        startStep(breach.step());
        length("waited", (double) breach.waited());
        length("maxWait", (double) breach.maxWait());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void shortBatches(List<BatchRun> runs) throws IOException {
    if (!runs.isEmpty()) {
      json.writeArrayFieldStart("shortBatches");
      for (BatchRun run : runs) {
        json.writeStartObject();
        json.writeStringField("batchId", run.id());
        json.writeNumberField("pieces", run.pieces());
        json.writeNumberField("min", run.min());
        finishSpan(run.machineId(), run.start(), run.end());
      }
      json.writeEndArray();
    }
  }

  private void lateLots(List<LateLot> late) throws IOException {
    if (!late.isEmpty()) {
      json.writeArrayFieldStart("lateLots");
      for (LateLot lot : late) {
        json.writeStartObject();
        json.writeStringField("lotId", lot.lotId());
        length("completion", (double) (lot.completion() - file.origin()));
        length("due", (double) (lot.due() - file.origin()));
        length("tardiness", (double) lot.tardiness());
        json.writeArrayFieldStart("latenessParts");
        for (LatenessPart part : lot.parts()) {
          json.writeStartObject();
          text("cause", part.cause().name());
          text("stationId", part.stationId());
          length("time", (double) part.time());
          json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private Step step(StepId id) {
    return requireNonNull(lots.get(id.lotId())).step(id.step());
  }

  private void text(String name, @Nullable String value) throws IOException {
    if (value != null) {
      json.writeStringField(name, value);
    }
  }

  private void startStep(StepId step) throws IOException {
    json.writeStartObject();
    json.writeStringField("lotId", step.lotId());
    json.writeNumberField("step", step.step());
    text("stepId", step(step).id());
  }

  private void finishSpan(String machineId, long start, long end) throws IOException {
    json.writeStringField("machineId", machineId);
    length("start", (double) (start - file.origin()));
    length("end", (double) (end - file.origin()));
    json.writeEndObject();
  }

  private void length(String name, double millis) throws IOException {
    number(name, file.shop().timeUnit().fromMillis(millis));
  }

  /** Twelve digits drop the noise that summing leaves behind. */
  private void amount(String name, @Nullable Double value) throws IOException {
    if (value != null) {
      number(name, BigDecimal.valueOf(value).round(new MathContext(12)).doubleValue());
    }
  }

  private void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      json.writeNumber((long) value);
    } else {
      json.writeNumber(value);
    }
  }
}
