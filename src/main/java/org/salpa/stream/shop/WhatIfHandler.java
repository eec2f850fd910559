package org.salpa.stream.shop;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.event.EventWriter;
import org.salpa.files.event.WhatIfReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.replan.Replanner;
import org.salpa.replan.WhatIf;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.task.RateLimit;
import org.salpa.stream.task.Routed;
import org.salpa.stream.task.SolverPool;
import org.salpa.wire.Topic;

/**
 * Answers one shop's what-if requests. They and their answers are plain JSON, described in {@code
 * docs/topics.md}.
 */
final class WhatIfHandler {
  private static final long STALE_AFTER = Duration.ofMinutes(1).toMillis();
  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(15);
  private static final int MOST_OPEN = 4;
  private static final int MOST_LOTS = 50;
  private static final int LONGEST_ERROR = 4_000;

  private final Replanner replanner;
  private final SolverPool solvers;
  private final RateLimit rate = new RateLimit(Limits.WHAT_IFS);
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
    Optional<String> flood = rate.refusal(input.timestamp());
    if (flood.isPresent()) {
      send(reply.put("error", flood.get()));
    } else if (wallTime - input.timestamp() > STALE_AFTER) {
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
        Floor floor = replanner.floor();
        Optional<FloorEvent> event =
            new WhatIfReader(floor, WhatIf.now(floor, wallTime)).read(request);
        findings.requireNoErrors("; ");
        WhatIf question = WhatIf.of(replanner, event.stream().toList(), wallTime);
        event
            .filter(Instruction.class::isInstance)
            .map(command -> EventWriter.write(floor.shop().id(), command, floor.shop().timeUnit()))
            .ifPresent(
                command ->
                    reply.set("command", command.without(List.of("eventId", "shopId", "time"))));
        open.put(solvers.submit(LONGEST_ANSWER, false, question::answer), reply);
      } catch (InvalidInputException e) {
        send(reply.put("error", StringUtils.abbreviate(e.getMessage(), LONGEST_ERROR)));
      }
    }
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  void tick() {
    for (SolverPool.Job<WhatIf.Answer> job : List.copyOf(open.keySet())) {
      if (job.isOver()) {
        ObjectNode reply = requireNonNull(open.remove(job));
        try {
          send(describe(job.result(), reply));
        } catch (CompletionException e) {
          send(reply.put("error", "the comparison failed: " + e.getCause()));
        }
      }
    }
  }

  void close() {
    open.keySet().forEach(SolverPool.Job::discard);
  }

  private ObjectNode describe(WhatIf.Answer answer, ObjectNode reply) {
    ObjectNode current = reply.putObject("current");
    ObjectNode supposed = reply.putObject("supposed");
    ObjectNode noise = reply.put("futures", answer.futures()).putObject("withinNoise");
    for (WhatIf.Figure figure : WhatIf.Figure.values()) {
      WhatIf.Change change = answer.figures().get(figure);
      current.set(figure.label, change == null ? null : value(figure, change.current()));
      supposed.set(figure.label, change == null ? null : value(figure, change.supposed()));
      if (change != null && change.effect().isNoise()) {
        noise
            .putArray(figure.label)
            .add(value(figure, change.effect().low()))
            .add(value(figure, change.effect().high()));
      }
    }
    ArrayNode lots = reply.putArray("lots");
    answer.lots().stream()
        .limit(MOST_LOTS)
        .forEach(
            change ->
                lots.addObject()
                    .put("lotId", change.lot().id())
                    .put("due", change.lot().due())
                    .put("current", change.current())
                    .put("supposed", change.supposed()));
    return reply;
  }

  private JsonNode value(WhatIf.Figure figure, double value) {
    return switch (figure) {
      case LATE_LOTS -> IntNode.valueOf((int) value);
      case MAKESPAN, TOTAL_TARDINESS ->
          DoubleNode.valueOf(replanner.floor().shop().timeUnit().fromMillis(value));
      default -> DoubleNode.valueOf(value);
    };
  }

  private void send(ObjectNode reply) {
    outputs.accept(
        Routed.Output.of(Topic.WHAT_IF_ANSWERS, reply.path("shopId").asText(), Json.bytes(reply)));
  }
}
