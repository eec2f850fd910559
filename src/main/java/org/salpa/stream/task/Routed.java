package org.salpa.stream.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;
import org.salpa.wire.Topic;

/** What a processor hands on. */
public sealed interface Routed {
  /** A record for an output topic. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  record Output(Topic topic, byte @Nullable [] key, byte @Nullable [] value, Headers headers)
      implements Routed {
    public static Output of(Topic topic, String key, byte @Nullable [] value) {
      return new Output(topic, key.getBytes(UTF_8), value, new RecordHeaders());
    }
  }

  /**
   * A packed {@link Envelope} for the task that owns a shop.
   *
   * @param shopId null while the envelope waits for its schema
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  record Parcel(@Nullable String shopId, byte[] packed) implements Routed {}

  default void forward(ProcessorContext<String, Routed> context) {
    // An input's own timestamp may be so old that retention would delete the record at once.
    context.forward(
        new org.apache.kafka.streams.processor.api.Record<>(
            "", this, context.currentSystemTimeMs()));
  }
}
