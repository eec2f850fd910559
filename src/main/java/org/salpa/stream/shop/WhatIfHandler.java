package org.salpa.stream.shop;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.plan.Objectives;
import org.salpa.replan.Replanner;
import org.salpa.replan.WhatIf;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.task.Routed;
import org.salpa.stream.task.SolverPool;
import org.salpa.wire.Topic;

/**
 * Answers one shop's what-if requests. They and their answers are plain JSON, described in {@code
 * docs/topics.md}.
 */
final class WhatIfHandler {
  private static final long STALE_AFTER = Duration.ofMinutes(1).toMillis();
  private static final Duration LONGEST_SEARCH = Duration.ofSeconds(2);
  private static final int MOST_OPEN = 4;
  private static final int MOST_LOTS = 50;
  private static final double HOT_WEIGHT = 10;

  private final Replanner replanner;
  private final SolverPool solvers;
  private final Consumer<Routed.Output> outputs;
  private final Map<SolverPool.Job<WhatIf.Answer>, ObjectNode> open = new LinkedHashMap<>();

  WhatIfHandler(Replanner replanner, SolverPool solvers, Consumer<Routed.Output> outputs) {
    this.replanner = replanner;
    this.solvers = solvers;
    this.outputs = outputs;
  }

  void ask(Envelope input, long wallTime) {
    Findings findings = new Findings();
    Field request = Field.root(Json.parse(input.json()), findings);
    ObjectNode reply =
        Json.object()
            .put("requestId", request.get("requestId").id())
            .put("shopId", request.get("shopId").id());
    if (wallTime - input.timestamp() > STALE_AFTER) {
      send(reply.put("error", "the request is more than a minute old"));
    } else if (!replanner.floor().hasModel()) {
      send(reply.put("error", "the shop has no model"));
    } else if (open.size() >= MOST_OPEN) {
      send(
          reply.put(
              "error",
              "the shop is busy with " + MOST_OPEN + " other what-ifs; ask again shortly"));
    } else {
      try {
        WhatIf question = question(request, findings, wallTime);
        Duration time =
            Collections.min(List.of(LONGEST_SEARCH, replanner.floor().shop().policy().solveTime()));
        open.put(solvers.submit(time, false, question::answer), reply);
      } catch (InvalidInputException e) {
        send(reply.put("error", e.getMessage()));
      }
    }
  }

  void tick() {
    for (SolverPool.Job<WhatIf.Answer> job :
        open.isEmpty() ? List.<SolverPool.Job<WhatIf.Answer>>of() : List.copyOf(open.keySet())) {
      if (job.isOver()) {
        ObjectNode reply = requireNonNull(open.remove(job));
        try {
          send(describe(job.result(), reply));
        } catch (CompletionException e) {
          send(reply.put("error", "the search failed: " + e.getCause()));
        }
      }
    }
  }

  void close() {
    open.keySet().forEach(SolverPool.Job::discard);
  }

  private WhatIf question(Field request, Findings findings, long wallTime) {
    boolean outage =
        request.get("type").choice(List.of("OUTAGE", "HOT_LOT"), type -> type).equals("OUTAGE");
    String subject = request.get(outage ? "machineId" : "route").id();
    Field length = request.get(outage ? "duration" : "dueIn");
    long millis = replanner.floor().shop().timeUnit().toMillis(length.notNegative());
    if (millis > Duration.ofDays(365).toMillis()) {
      length.expected("at most a year");
    }
    double weight = request.get("weight").or(HOT_WEIGHT, Field::notNegative);
    findings.requireNoErrors("; ");
    return outage
        ? WhatIf.outage(replanner, subject, millis, wallTime)
        : WhatIf.hotLot(replanner, subject, millis, weight, wallTime);
  }

  private ObjectNode describe(WhatIf.Answer answer, ObjectNode reply) {
    describe(answer.current(), reply.putObject("current"));
    describe(answer.supposed(), reply.putObject("supposed"));
    Map<String, Long> before =
        answer.current().delivery().lots().stream()
            .collect(
                Collectors.toMap(
                    forecast -> forecast.lot().id(), DeliveryForecast.Forecast::completion));
    ToLongFunction<DeliveryForecast.Forecast> shift =
        forecast -> Math.abs(forecast.completion() - before.getOrDefault(forecast.lot().id(), 0L));
    ArrayNode lots = reply.putArray("lots");
    answer.supposed().delivery().lots().stream()
        .filter(forecast -> shift.applyAsLong(forecast) > 0)
        .sorted(Comparator.comparingLong(shift).reversed())
        .limit(MOST_LOTS)
        .forEach(
            forecast ->
                lots.addObject()
                    .put("lotId", forecast.lot().id())
                    .put("due", forecast.lot().due())
                    .put("current", before.get(forecast.lot().id()))
                    .put("supposed", forecast.completion()));
    return reply;
  }

  private void describe(WhatIf.Outcome outcome, ObjectNode json) {
    DurationUnit unit = replanner.floor().shop().timeUnit();
    Objectives objectives = outcome.objectives();
    json.put("makespan", unit.fromMillis((double) objectives.makespan()))
        .put("totalTardiness", unit.fromMillis(objectives.totalTardiness()))
        .put("energy", objectives.energy())
        .put("energyCost", objectives.energyCost())
        .put("peakPower", objectives.peakPower())
        .put("carbon", objectives.carbon())
        .put("lateLots", outcome.delivery().lateLots());
  }

  private void send(ObjectNode reply) {
    outputs.accept(
        Routed.Output.of(Topic.WHAT_IF_ANSWERS, reply.path("shopId").asText(), Json.bytes(reply)));
  }
}
