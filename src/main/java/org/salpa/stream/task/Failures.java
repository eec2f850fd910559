package org.salpa.stream.task;

import org.apache.kafka.common.KafkaException;
import org.salpa.model.InvalidInputException;

/** Handles the failures of one shop or input, which must not stop a thread that others share. */
public final class Failures {
  private Failures() {}

  /** Only Kafka Streams can recover from Kafka's own failures, so they must reach it. */
  public static void rethrowIfFromKafka(Throwable failure) {
    if (failure instanceof KafkaException kafka) {
      throw kafka;
    }
  }

  /** Whether the work tripped a bug, and did not just refuse its input. */
  static boolean isBug(Throwable failure) {
    return !(failure instanceof InvalidInputException);
  }

  /** Why work has failed, for someone who does not read the log. */
  public static String describe(Throwable failure) {
    return isBug(failure) ? failure.toString() : String.valueOf(failure.getMessage());
  }
}
