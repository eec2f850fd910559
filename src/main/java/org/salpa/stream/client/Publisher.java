package org.salpa.stream.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.EventWriter;
import org.salpa.files.json.Json;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.shop.Shop;
import org.salpa.wire.Topic;

/** Sends records to the input topics, as any producer would. */
public final class Publisher implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> firstFailure = new AtomicReference<>();

  public Publisher(Cluster cluster) {
    this.cluster = cluster;
    producer = cluster.producer();
  }

  /** Sends plain JSON, keyed by its shop. */
  public void send(Topic topic, ObjectNode json) throws IOException {
    send(
        new ProducerRecord<>(
            cluster.topics().of(topic),
            json.path("shopId").asText().getBytes(UTF_8),
            Json.bytes(json)));
  }

  public void send(Shop shop, FloorEvent event) throws IOException {
    send(Topic.of(event), EventWriter.write(shop.id(), event, shop.timeUnit()));
  }

  /** Returns before the broker has the record. A failure is thrown by this or a later call. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
  public void send(ProducerRecord<byte[], byte[]> record) throws IOException {
    try {
      producer.send(
          record,
          (metadata, failure) -> {
            if (failure != null) {
              firstFailure.compareAndSet(null, failure);
            }
          });
    } catch (KafkaException e) {
      throw cluster.failure(e);
    }
    throwFailure();
  }

  /** Waits until the brokers have acknowledged everything sent so far. */
  public void flush() throws IOException {
    producer.flush();
    throwFailure();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }

  private void throwFailure() throws IOException {
    Exception failure = firstFailure.getAndSet(null);
    if (failure != null) {
      throw cluster.failure(failure);
    }
  }
}
