package org.salpa.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.salpa.avro.Schedule;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.shop.Shop;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.client.Subscriber;
import org.salpa.stream.task.DeadLetter;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanAssembler;
import org.salpa.wire.records.PlanRecords;

/**
 * A client of the topics: it sends events, and keeps all that comes back. Create it once the topics
 * exist.
 */
public final class Mes implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Cluster cluster;
  private final Publisher publisher;
  private final Subscriber subscriber;
  private final PlanAssembler assembler = new PlanAssembler();
  private final List<PlanRecords> plans = new ArrayList<>();
  private final List<Subscriber.Received> received = new ArrayList<>();

  public Mes(Cluster cluster) throws IOException {
    this.cluster = cluster;
    publisher = new Publisher(cluster);
    subscriber =
        new Subscriber(
            cluster,
            Arrays.stream(Topic.values()).filter(topic -> !Topic.INPUTS.contains(topic)).toList());
  }

  /** Sends JSON in which single quotes stand for double ones. */
  public void send(Topic topic, String json) throws IOException {
    send(topic, json.replace('\'', '"').getBytes(UTF_8));
  }

  public void send(Topic topic, byte[] value) throws IOException {
    publisher.send(
        new ProducerRecord<>(cluster.topics().of(topic), "any key".getBytes(UTF_8), value));
    publisher.flush();
  }

  /** Returns once the brokers have acknowledged them all. */
  public void send(Shop shop, List<? extends FloorEvent> events) throws IOException {
    for (FloorEvent event : events) {
      publisher.send(shop, event);
    }
    publisher.flush();
  }

  /** The shop's latest whole plan, as soon as it passes the test. */
  public PlanRecords awaitPlan(String shopId, Predicate<PlanRecords> test) {
    return awaitValue(() -> plans(shopId).stream().reduce((earlier, later) -> later).filter(test));
  }

  /** Any record of this type that passes the test. */
  public <T> T awaitRecord(Class<T> type, Predicate<T> test) {
    return awaitValue(() -> records(type).stream().filter(test).findFirst());
  }

  public DeadLetter awaitDeadLetter(String partOfReason) {
    return awaitValue(
        () ->
            deadLetters().stream()
                .filter(letter -> letter.reason().contains(partOfReason))
                .findFirst());
  }

  public <T> T awaitValue(Supplier<Optional<T>> find) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (poll(Duration.ZERO); find.get().isEmpty(); poll(Duration.ofMillis(50))) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError(
            "it did not come; the last schedule was "
                + records(Schedule.class).stream().reduce((a, b) -> b)
                + ", and the dead letters were "
                + deadLetters().stream().map(DeadLetter::reason).limit(20).toList());
      }
    }
    return find.get().orElseThrow();
  }

  public List<PlanRecords> plans(String shopId) {
    return plans.stream()
        .filter(plan -> shopId.contentEquals(plan.schedule().getShopId()))
        .toList();
  }

  public <T> List<T> records(Class<T> type) {
    return received.stream()
        .map(Subscriber.Received::value)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  public List<ConsumerRecord<byte[], byte[]>> raw(Topic topic) {
    return received.stream()
        .filter(record -> record.topic() == topic)
        .map(Subscriber.Received::raw)
        .toList();
  }

  /** The keys of a shop whose latest record is no tombstone. */
  public Set<String> liveKeys(String shopId) {
    Map<String, Boolean> live = new HashMap<>();
    for (Topic topic : Topic.values()) {
      for (ConsumerRecord<byte[], byte[]> record :
          topic.isCompacted() ? raw(topic) : List.<ConsumerRecord<byte[], byte[]>>of()) {
        String key = new String(record.key(), UTF_8);
        if (StringUtils.substringBefore(key, '/').equals(shopId)) {
          live.put(topic + " " + key, record.value() != null);
        }
      }
    }
    live.values().removeIf(isLive -> !isLive);
    return live.keySet();
  }

  public List<DeadLetter> deadLetters() {
    return raw(Topic.DEAD_LETTERS).stream().map(DeadLetter::of).toList();
  }

  @Override
  public void close() {
    publisher.close();
    subscriber.close();
  }

  private void poll(Duration timeout) {
    try {
      for (Subscriber.Received record : subscriber.poll(timeout)) {
        received.add(record);
        Optional.ofNullable(record.value()).flatMap(assembler::add).ifPresent(plans::add);
      }
    } catch (IOException e) {
      // Tests take brokers and the registry away on purpose; the caller's time-out has the last
      // word.
      LockSupport.parkNanos(timeout.toNanos());
    }
  }
}
