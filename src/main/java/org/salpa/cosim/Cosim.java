package org.salpa.cosim;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.json.JsonLine;
import org.salpa.files.json.TimeBase;
import org.salpa.floor.Floor;
import org.salpa.model.InvalidInputException;
import org.salpa.replan.NextActions;
import org.salpa.replan.Publication;
import org.salpa.replan.Search;
import org.salpa.replan.StepwiseReplanner;

/** One run of the protocol that {@code docs/cosim.md} describes. */
public final class Cosim {
  private static final List<String> QUESTIONS = List.of("next", "plan");

  private final StepwiseReplanner replanner;
  private final CosimInputs inputs;
  private @Nullable Publication newest;

  public Cosim(StepwiseReplanner.Effort effort) {
    replanner = new StepwiseReplanner(effort, Search::run, plan -> newest = plan);
    inputs = new CosimInputs(replanner);
  }

  /** Takes one line of input, and returns the answer if it is a question. */
  public Optional<ObjectNode> read(long line, String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    ObjectNode json;
    try {
      json = JsonLine.parse(text);
    } catch (InvalidInputException e) {
      inputs.reject(line, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    Findings findings = new Findings();
    Field root = Field.root(json, findings);
    if (!root.get("ask").isPresent()) {
      inputs.accept(line, json);
      return Optional.empty();
    }
    inputs.settle();
    ObjectNode answer = Json.object().put("version", 0);
    try {
      answer(root, findings, answer);
    } catch (InvalidInputException e) {
      inputs.reject(line, String.valueOf(e.getMessage()));
    }
    answer.put("version", newest == null ? 0 : newest.version());
    inputs
        .takeRejections()
        .forEach(
            rejection ->
                answer
                    .withArray("rejected")
                    .addObject()
                    .put("line", rejection.line())
                    .put("reason", rejection.reason()));
    return Optional.of(answer);
  }

  /** Ends the run, and returns the refusals that no answer has listed. */
  public List<String> close() {
    inputs.settle();
    return inputs.takeRejections().stream()
        .map(rejection -> "line " + rejection.line() + ": " + rejection.reason())
        .toList();
  }

  /** The answer has its lists even if the question is refused. */
  private void answer(Field question, Findings findings, ObjectNode answer) {
    Floor floor = replanner.floor();
    boolean next = question.get("ask").choice(QUESTIONS, name -> name).equals("next");
    (next ? List.of("setups", "starts", "sleeps", "wakes") : List.of("operations"))
        .forEach(answer::putArray);
    TimeBase times = TimeBase.ofTopic(floor.hasModel() ? floor.shop().zone() : ZoneOffset.UTC);
    long time = times.time(question.get("time"));
    long until = next ? time : times.time(question.get("until"));
    findings.requireNoErrors("; ");
    replanner.requirePossible(time);
    replanner.replan(time);
    Publication plan = requireNonNull(newest);
    if (next) {
      write(replanner.next(plan), answer);
    } else {
      replanner
          .operationsLeft(plan, until)
          .forEach(
              operation ->
                  answer
                      .withArray("operations")
                      .addObject()
                      .put("lotId", operation.lotId())
                      .put("step", operation.step())
                      .put("machineId", operation.machineId())
                      .put("start", operation.start())
                      .put("end", operation.end()));
    }
  }

  private static void write(NextActions actions, ObjectNode answer) {
    actions
        .setups()
        .forEach(
            (machineId, recipe) ->
                answer
                    .withArray("setups")
                    .addObject()
                    .put("machineId", machineId)
                    .put("recipe", recipe));
    actions
        .starts()
        .forEach(
            start ->
                answer
                    .withArray("starts")
                    .addObject()
                    .put("machineId", start.machineId())
                    .put("lotId", start.lotId())
                    .put("step", start.step()));
    actions
        .sleeps()
        .forEach(machineId -> answer.withArray("sleeps").addObject().put("machineId", machineId));
    actions
        .wakes()
        .forEach(machineId -> answer.withArray("wakes").addObject().put("machineId", machineId));
    actions.askAgainAt().ifPresent(time -> answer.put("askAgainAt", time));
  }
}
