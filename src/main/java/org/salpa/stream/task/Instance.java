package org.salpa.stream.task;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.salpa.replan.Searcher;
import org.salpa.stream.metrics.ServiceMetrics;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.Quota;
import org.salpa.wire.InputDecoder;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.TopicNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What all the tasks of one process share.
 *
 * @param inputsFlow whether the brokers and the registry answer, so that an awaited event could
 *     have come
 */
public record Instance(
    TopicNames topics,
    InputDecoder decoder,
    OutputEncoder encoder,
    SolverPool solvers,
    Searcher searcher,
    ServiceMetrics metrics,
    Quota shops,
    Quota waitingBytes,
    BooleanSupplier inputsFlow) {
  public static final Duration TICK = Duration.ofMillis(10);

  private static final Logger LOG = LoggerFactory.getLogger("org.salpa.stream.DeadLetters");

  public Routed.Output deadLetter(Envelope input, String reason) {
    LOG.debug(
        "Dead-lettered offset {} of {}-{}: {}",
        input.offset(),
        topics.of(input.topic()),
        input.partition(),
        reason);
    metrics.deadLettered(input.topic());
    return DeadLetter.output(input, topics.of(input.topic()), reason);
  }
}
