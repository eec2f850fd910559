package org.salpa.stream.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.salpa.stream.store.Envelope;
import org.salpa.wire.Topic;

/**
 * An input that Salpa could not use, as the dead-letter topic holds it.
 *
 * @param truncated whether it was cut to fit, and so cannot be sent again
 */
public record DeadLetter(
    String topic,
    String partition,
    String offset,
    String reason,
    boolean truncated,
    ConsumerRecord<byte[], byte[]> record) {
  private static final String PREFIX = "salpa.";
  private static final String TRUNCATED = PREFIX + "truncated";
  private static final int MOST_VALUE_BYTES = 900_000;
  private static final int MOST_OTHER_BYTES = 30_000;
  private static final int LONGEST_REASON = 4_000;

  public static DeadLetter of(ConsumerRecord<byte[], byte[]> record) {
    return new DeadLetter(
        header(record, "topic"),
        header(record, "partition"),
        header(record, "offset"),
        header(record, "reason"),
        record.headers().lastHeader(TRUNCATED) != null,
        record);
  }

  /** The record as it first came, for its own topic. */
  public ProducerRecord<byte[], byte[]> original() {
    List<Header> headers =
        Arrays.stream(record.headers().toArray())
            .filter(header -> !header.key().startsWith(PREFIX))
            .toList();
    return new ProducerRecord<>(topic, null, record.key(), record.value(), headers);
  }

  static Routed.Output output(Envelope input, String topicName, String reason) {
    Headers headers = new RecordHeaders();
    int headerBytes = 0;
    for (Header header : input.headers()) {
      headerBytes +=
          Long.BYTES + header.key().length() + (header.value() == null ? 0 : header.value().length);
      if (headerBytes <= MOST_OTHER_BYTES && !header.key().startsWith(PREFIX)) {
        headers.add(header);
      }
    }
    Map.of(
            "topic",
            topicName,
            "partition",
            input.partition(),
            "offset",
            input.offset(),
            "reason",
            reason.substring(0, Math.min(reason.length(), LONGEST_REASON)))
        .forEach((name, value) -> headers.add(PREFIX + name, value.toString().getBytes(UTF_8)));
    byte[] key = input.key();
    if (input.value().length > MOST_VALUE_BYTES
        || headerBytes > MOST_OTHER_BYTES
        || (key != null && key.length > MOST_OTHER_BYTES)) {
      headers.add(TRUNCATED, Integer.toString(input.value().length).getBytes(UTF_8));
    }
    return new Routed.Output(
        Topic.DEAD_LETTERS,
        key == null ? null : cut(key, MOST_OTHER_BYTES),
        cut(input.value(), MOST_VALUE_BYTES),
        headers);
  }

  private static byte[] cut(byte[] bytes, int most) {
    return bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(PREFIX + name);
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }
}
