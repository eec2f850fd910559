package org.salpa.stream.task;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.salpa.files.log.TopicMapping;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Searcher;
import org.salpa.stream.metrics.ServiceMetrics;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.Quotas;
import org.salpa.wire.InputDecoder;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.TopicNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What all the tasks of one process share.
 *
 * @param mappings by the name of an MES's own topic
 * @param mostRequestBytes the producer's {@code max.request.size}
 * @param checker tells what is wrong with a plan
 * @param inputsFlow whether the brokers and the registry answer, so that an awaited event could
 *     have come
 */
public record Instance(
    TopicNames topics,
    InputDecoder decoder,
    Map<String, TopicMapping> mappings,
    OutputEncoder encoder,
    int mostRequestBytes,
    SolverPool solvers,
    Searcher searcher,
    BiFunction<Problem, Plan, List<String>> checker,
    ServiceMetrics metrics,
    ShopDirectory directory,
    Quotas quotas,
    Watchdog watchdog,
    BooleanSupplier inputsFlow) {
  public static final Duration TICK = Duration.ofMillis(10);

  private static final Logger LOG = LoggerFactory.getLogger("org.salpa.stream.DeadLetters");

  /** The name of the topic that the input came on. */
  public String origin(Envelope input) {
    return requireNonNullElse(input.mesTopic(), topics.of(input.topic()));
  }

  /** Such as "offset 7 of salpa.commands-0". */
  public String place(Envelope input) {
    return "offset " + input.offset() + " of " + origin(input) + "-" + input.partition();
  }

  public Routed.Output deadLetter(Envelope input, String reason) {
    LOG.debug("Dead-lettered {}: {}", place(input), reason);
    metrics.deadLettered(input.topic());
    return DeadLetter.output(input, origin(input), reason);
  }

  /** For an input that was refused, or that tripped a bug. Kafka's own failures are rethrown. */
  public Routed.Output deadLetter(Envelope input, Throwable failure) {
    Failures.rethrowIfFromKafka(failure);
    String reason = Failures.describe(failure);
    if (Failures.isBug(failure)) {
      LOG.error("Handling {} failed, and it is dead-lettered", place(input), failure);
      reason = "it could not be read: " + reason;
    }
    return deadLetter(input, reason);
  }
}
