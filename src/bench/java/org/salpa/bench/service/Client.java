package org.salpa.bench.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.bench.data.ReentrantLine;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.Scenario;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.client.Subscriber;
import org.salpa.stream.task.DeadLetter;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanAssembler;
import org.salpa.wire.records.PlanRecords;

/**
 * An MES with a stopwatch: it produces events, and reads plans as a {@code read_committed}
 * consumer.
 */
final class Client implements AutoCloseable {
  private static final long HOUR = Duration.ofHours(1).toMillis();

  private final Publisher publisher;
  private final Subscriber subscriber;
  private final PlanAssembler assembler = new PlanAssembler();
  private final Map<String, PlanRecords> plans = new HashMap<>();
  private final Map<String, Instant> searchedAt = new HashMap<>();
  private final List<Schedule> schedules = new ArrayList<>();
  private int breakdowns;

  Client(Cluster cluster) throws IOException {
    publisher = new Publisher(cluster);
    subscriber =
        new Subscriber(
            cluster,
            Stream.concat(
                    Subscriber.PLAN_TOPICS.stream(), Stream.of(Topic.FRONTS, Topic.DEAD_LETTERS))
                .toList());
  }

  /** A line of 8 stations and 5 passes: 40 operations a lot. */
  static ShopFile line(String shopId, int lots, int machinesEach) {
    return ShopFiles.parse(
        Json.bytes(
            ReentrantLine.of(Collections.nCopies(8, machinesEach), 5, 60)
                .draw(shopId, lots, shopId.hashCode())),
        System.currentTimeMillis(),
        warning -> {});
  }

  /** The scenario's shop and lots, as of now. */
  static ShopFile startingNow(Scenario scenario) {
    Scenario now = scenario.startingAt(System.currentTimeMillis());
    return new ShopFile(now.shop(), now.lots(), List.of(), now.start(), true, now.model());
  }

  Publisher publisher() {
    return publisher;
  }

  List<Schedule> schedules() {
    return schedules;
  }

  void open(ShopFile file) throws IOException {
    publisher.send(Topic.SHOP_MODELS, ShopWriter.model(file.shop()));
    for (Lot lot : file.lots()) {
      publisher.send(file.shop(), LotReport.arrival(lot.id(), file.origin(), lot));
    }
    publisher.flush();
  }

  PlanRecords plan(Shop shop) {
    return requireNonNull(plans.get(shop.id()));
  }

  boolean isPlanned(ShopFile file) {
    PlanRecords plan = plans.get(file.shop().id());
    return plan != null && plan.schedule().getWip() == file.lots().size();
  }

  /** Whether a search that began at or after this time has been answered. */
  boolean isSearched(Shop shop, long since) {
    return searchedAt.getOrDefault(shop.id(), Instant.EPOCH).toEpochMilli() >= since;
  }

  /**
   * Takes some machine down for an hour, and returns the test for a whole plan that works around
   * it.
   */
  BooleanSupplier breakDown(Shop shop) throws IOException {
    List<Machine> machines = shop.machines();
    String machineId = machines.get(++breakdowns * 31 % machines.size()).id();
    long now = System.currentTimeMillis();
    Instant until = Instant.ofEpochMilli(now + HOUR);
    publisher.send(
        shop,
        new MachineReport(
            "breakdown-" + breakdowns,
            machineId,
            EquipmentState.UNSCHEDULED_DOWN,
            now,
            until.toEpochMilli(),
            null));
    return () ->
        plan(shop).lists().stream()
            .filter(list -> machineId.contentEquals(list.getMachineId()))
            .anyMatch(
                list ->
                    list.getDowntime().stream().anyMatch(window -> window.getEnd().equals(until))
                        && list.getOperations().stream()
                            .noneMatch(work -> work.getStart().isBefore(until)));
  }

  /** Milliseconds from {@code began}, on the nanosecond clock, until the condition holds. */
  double millisUntil(long began, BooleanSupplier condition) throws IOException {
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - began > ServiceProcess.PATIENCE.toNanos()) {
        throw new IOException("the awaited plan did not come");
      }
      poll(Duration.ofMillis(20));
    }
    return (double) (System.nanoTime() - began) / 1e6;
  }

  void idle(long millis) throws IOException {
    long began = System.nanoTime();
    millisUntil(began, () -> System.nanoTime() - began >= millis * 1_000_000);
  }

  @Override
  public void close() {
    publisher.close();
    subscriber.close();
  }

  private void poll(Duration timeout) throws IOException {
    for (Subscriber.Received received : subscriber.poll(timeout)) {
      SpecificRecordBase value = received.value();
      if (received.topic() == Topic.DEAD_LETTERS) {
        throw new IOException(
            "a good event was dead-lettered: " + DeadLetter.of(received.raw()).reason());
      } else if (value instanceof SearchFront front) {
        searchedAt.put(front.getShopId().toString(), front.getSearchedAt());
      } else if (value != null) {
        assembler
            .add(value)
            .ifPresent(
                plan -> {
                  plans.put(plan.schedule().getShopId().toString(), plan);
                  schedules.add(plan.schedule());
                });
      }
    }
  }
}
