package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.salpa.stream.task.DeadLetter;

/** The newest dead letters of all shops, without their bulk. */
final class RecentDeadLetters {
  private static final int MOST = 50;
  private static final int EXCERPT_BYTES = 300;

  /** One dead letter, with the start of its value read as text. */
  record Entry(
      long time, String topic, String partition, String offset, String reason, String excerpt) {}

  private final List<Entry> newestFirst = new ArrayList<>();

  synchronized void add(ConsumerRecord<byte[], byte[]> record) {
    DeadLetter letter = DeadLetter.of(record);
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    newestFirst.add(
        0,
        new Entry(
            record.timestamp(),
            letter.topic(),
            letter.partition(),
            letter.offset(),
            letter.reason(),
            new String(value, 0, Math.min(value.length, EXCERPT_BYTES), UTF_8)));
    newestFirst.sort(Comparator.comparingLong(Entry::time).reversed());
    if (newestFirst.size() > MOST) {
      newestFirst.remove(MOST);
    }
  }

  synchronized List<Entry> list() {
    return List.copyOf(newestFirst);
  }
}
