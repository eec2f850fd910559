package org.salpa.cosim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.shop.ShopReader;
import org.salpa.floor.Floor;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.shop.Policy;
import org.salpa.replan.StepwiseReplanner;

/**
 * Takes a simulator's models, events and commands to the floor, and keeps the refusals for the next
 * answer.
 */
final class CosimInputs {
  /** An input line that changed nothing, and why. */
  record Rejection(long line, String reason) {}

  private record Waiting(long line, ObjectNode json) {}

  private final StepwiseReplanner replanner;
  private final List<Rejection> rejections = new ArrayList<>();

  /**
   * Inputs that came before their model or their lot's arrival. They wait for the next question.
   */
  private final List<Waiting> waiting = new ArrayList<>();

  CosimInputs(StepwiseReplanner replanner) {
    this.replanner = replanner;
  }

  void accept(long line, ObjectNode json) {
    Verdict verdict = apply(line, json);
    if (verdict.kind() == Verdict.Kind.REFUSED) {
      reject(line, verdict.reason());
    } else if (!verdict.reason().isEmpty()) {
      waiting.add(new Waiting(line, json));
    }
  }

  void reject(long line, String reason) {
    rejections.add(new Rejection(line, reason));
  }

  /** Tries the waiting inputs again, and refuses those that still do not fit. */
  void settle() {
    for (int before = Integer.MAX_VALUE; waiting.size() < before; ) {
      before = waiting.size();
      waiting.removeIf(input -> apply(input.line, input.json).reason().isEmpty());
    }
    waiting.forEach(input -> reject(input.line, apply(input.line, input.json).reason()));
    waiting.clear();
  }

  /** Those since the last call, by line. */
  List<Rejection> takeRejections() {
    List<Rejection> taken =
        rejections.stream().sorted(Comparator.comparingLong(Rejection::line)).toList();
    rejections.clear();
    return taken;
  }

  private Verdict apply(long line, ObjectNode json) {
    Floor floor = replanner.floor();
    boolean started = floor.marks().latest() != Long.MIN_VALUE;
    try {
      Findings findings = new Findings();
      Field root = Field.root(json, findings);
      String shopId = ShopReader.shopId(root);
      EventReader reader =
          floor.hasModel()
              ? new EventReader(floor.shop().timeUnit(), floor.shop().zone())
              : new EventReader(DurationUnit.HOURS, ZoneOffset.UTC);
      Optional<FloorEvent> event =
          reader.read(EventKind.of(root), root, started ? floor.marks().latest() : 0, line);
      findings.requireNoErrors("; ");
      if (floor.hasModel() && !shopId.equals(floor.shop().id())) {
        throw new InvalidInputException(
            "shopId: this run is for shop " + floor.shop().id() + ", not " + shopId);
      }
      if (event.orElseThrow() instanceof Instruction command
          && command.action() instanceof Instruction.RemoveShop) {
        throw new InvalidInputException("type: a run has one shop; to remove it, end the run");
      }
      return replanner.apply(
          onEventsClock(event.orElseThrow()),
          started ? floor.marks().latest() : event.orElseThrow().time());
    } catch (InvalidInputException e) {
      return Verdict.refused(String.valueOf(e.getMessage()));
    }
  }

  private static FloorEvent onEventsClock(FloorEvent event) {
    return event instanceof ModelChange change
        ? new ModelChange(
            change.shop().with(change.shop().policy().on(Policy.Clock.EVENTS)),
            change.time(),
            change.sequence())
        : event;
  }
}
