package org.salpa.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.GatewayTimeoutResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.stream.Service;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.task.RateLimit;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends commands and what-ifs over the input topics, to whichever instance owns the shop. */
final class Inputs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Inputs.class);
  private static final long ANSWER_SECONDS = 30;

  /** Each holds one of the server's threads while it waits. */
  private static final int MOST_OPEN_QUESTIONS = 16;

  private final Cluster cluster;
  private final Service service;
  private final Map<String, BlockingQueue<ObjectNode>> questions = new ConcurrentHashMap<>();
  private final Map<String, RateLimit> rates = new HashMap<>();
  private final Semaphore room = new Semaphore(MOST_OPEN_QUESTIONS);
  private @Nullable Publisher publisher;

  Inputs(Cluster cluster, Service service) {
    this.cluster = cluster;
    this.service = service;
  }

  /** Completes the command and checks it as the service will. Returns it once Kafka has it. */
  ObjectNode command(ShopBoard shop, ObjectNode request) {
    long wallTime = System.currentTimeMillis();
    // Commands of the same time are ordered by id, and other instances send them too.
    String eventId = "web-" + wallTime + "-" + UUID.randomUUID();
    // The id comes first, so that the start of a dead letter shows it.
    ObjectNode command = Json.object().put("eventId", eventId).setAll(request);
    command
        .put("eventId", eventId)
        .put("shopId", shop.shopId())
        .put("time", shop.nextCommandTime(wallTime));
    Findings findings = new Findings();
    ZoneId zone = shop.plan().map(PlanRecords::zone).orElse(ZoneOffset.UTC);
    // A command holds no duration, so any unit will do.
    new EventReader(DurationUnit.MINUTES, zone).command(Field.root(command, findings));
    findings.requireNoErrors("; ");
    requireRate(shop, Limits.COMMANDS);
    send(Topic.COMMANDS, command);
    return command;
  }

  /** Waits for the answer. A question that the shop refuses is an InvalidInputException. */
  ObjectNode ask(ShopBoard shop, ObjectNode question) throws InterruptedException {
    requireRate(shop, Limits.WHAT_IFS);
    if (!room.tryAcquire()) {
      throw new TooManyRequestsResponse(
          MOST_OPEN_QUESTIONS + " what-ifs are open; ask again shortly");
    }
    String requestId = UUID.randomUUID().toString();
    BlockingQueue<ObjectNode> mailbox = new ArrayBlockingQueue<>(1);
    questions.put(requestId, mailbox);
    try {
      send(Topic.WHAT_IFS, question.put("requestId", requestId).put("shopId", shop.shopId()));
      ObjectNode answer = mailbox.poll(ANSWER_SECONDS, TimeUnit.SECONDS);
      if (answer == null) {
        throw new GatewayTimeoutResponse(
            "no answer came within "
                + ANSWER_SECONDS
                + " s; live planning goes first, so ask again");
      }
      if (answer.has("error")) {
        throw new InvalidInputException(answer.path("error").asText());
      }
      return answer;
    } finally {
      questions.remove(requestId);
      room.release();
    }
  }

  /** Takes a record of the answers' topic, which also holds answers to other clients. */
  void answered(byte[] value) {
    if (questions.isEmpty()) {
      return;
    }
    try {
      ObjectNode answer = Json.parse(value);
      Optional.ofNullable(questions.remove(answer.path("requestId").asText()))
          .ifPresent(mailbox -> mailbox.add(answer));
    } catch (InvalidInputException e) {
      LOG.warn("Skipped a what-if answer: {}", e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    if (publisher != null) {
      publisher.close();
    }
  }

  /** The shop would refuse it too, but only once it is on the topic. */
  private void requireRate(ShopBoard shop, Limits limit) {
    synchronized (rates) {
      rates
          .computeIfAbsent(shop.shopId() + "/" + limit, key -> new RateLimit(limit))
          .refusal(System.currentTimeMillis())
          .ifPresent(
              reason -> {
                throw new TooManyRequestsResponse(reason);
              });
    }
  }

  private void send(Topic topic, ObjectNode json) {
    List<String> obstacles = service.obstacles();
    if (!obstacles.isEmpty()) {
      throw new ServiceUnavailableResponse(
          "the service is not ready: " + String.join("; ", obstacles));
    }
    try {
      deliver(topic, json);
    } catch (IOException e) {
      throw new ServiceUnavailableResponse(String.valueOf(e.getMessage()));
    }
  }

  /** One at a time, so that a failure reaches the request that it belongs to. */
  private synchronized void deliver(Topic topic, ObjectNode json) throws IOException {
    if (publisher == null) {
      publisher = new Publisher(cluster);
    }
    publisher.send(topic, json);
    publisher.flush();
  }
}
