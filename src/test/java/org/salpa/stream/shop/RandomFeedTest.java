package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.learning.Calibrator;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Replanner;
import org.salpa.wire.Topic;

/**
 * Sends random feeds to a shop that is left alone, to one that is restored at random points, and to
 * a bare floor that expires. {@code -Dsalpa.feeds=1000} makes a long run.
 */
class RandomFeedTest {
  private static final long DAY = 24 * 60 * RandomFeed.MINUTE;
  private static final List<Topic> COMPARED =
      List.of(Topic.DISPATCH_LISTS, Topic.LOT_FORECASTS, Topic.ENERGY_KPIS, Topic.ENERGY_ACTUALS);

  /** Enough for any input that waits to be given up. */
  private static final int TICKS = 8;

  private final Replanner expiring = Replanner.empty();
  private final List<FloorEvent> batch = new ArrayList<>();
  private RandomFeed feed;

  static LongStream seeds() {
    long first = Long.getLong("salpa.first.feed", 0);
    return LongStream.range(first, first + Long.getLong("salpa.feeds", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPlanIsValidAndARestartChangesNothing(long seed) {
    start(seed);
    Random moments = new Random(seed);
    try (ShopHost undisturbed = new ShopHost(feed.now()).withoutTuning();
        ShopHost restored = new ShopHost(feed.now()).withoutTuning()) {
      Runnable mayRestart =
          () -> {
            if (moments.nextInt(12) == 0) {
              restored.restart();
            }
          };
      for (int round = 0; round < 100; round++) {
        sendRound(undisturbed, () -> {});
        sendRound(restored, mayRestart);
        for (Topic topic : COMPARED) {
          assertThat(restored.published(topic))
              .as("%s in round %d", topic, round)
              .containsExactlyEntriesOf(undisturbed.published(topic));
        }
        nextRound();
      }
      assertHealthy(undisturbed);
      assertHealthy(restored);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void expiryChangesNoFloor(long seed) {
    start(seed);
    Floor floor = expiring.floor();
    Random random = new Random(seed);
    for (int round = 0; round < 300; round++) {
      nextRound();
      if (random.nextInt(4) == 0) {
        List<Object> before = parts(floor);
        floor.expire(feed.now());
        assertThat(parts(floor))
            .as("expired in round %d", round)
            .containsExactlyInAnyOrderElementsOf(before);
      }
      Floor rebuilt = new Floor(floor.marks());
      List<FloorEvent> retained = new ArrayList<>(floor.retained());
      retained.sort(Comparator.comparing(FloorEvent::eventId).thenComparing(FloorEvent::time));
      Collections.shuffle(retained, new Random(round));
      retained.forEach(rebuilt::record);
      assertThat(parts(rebuilt))
          .as("rebuilt in round %d", round)
          .containsExactlyInAnyOrderElementsOf(parts(floor));
      assertThat(new Calibrator(rebuilt).calibration())
          .as("learned in round %d", round)
          .isEqualTo(expiring.calibration());
    }
    assertThat(floor.marks().forgottenArrival()).isGreaterThan(floor.marks().earliest());
  }

  @Test
  void stateIsLevelOverNinetyDays() {
    start(Long.getLong("salpa.first.feed", 0));
    feed.forgetALot();
    long began = feed.now();
    LongSummaryStatistics[] months =
        Stream.generate(LongSummaryStatistics::new).limit(3).toArray(LongSummaryStatistics[]::new);
    try (ShopHost host = new ShopHost(began).withoutTuning()) {
      for (; feed.now() < began + 90 * DAY; nextRound()) {
        sendRound(host, () -> {});
        feed.passTime();
        months[(int) Math.min(2, (feed.now() - began) / (30 * DAY))].accept(host.storedBytes());
      }
      assertHealthy(host);
    }
    // In the first month, machines are still coming. Steady growth would add two thirds.
    assertThat(months[2].getAverage()).isLessThan(1.3 * months[1].getAverage());
  }

  private void start(long seed) {
    feed =
        new RandomFeed(
            seed,
            expiring.floor(),
            event -> {
              batch.add(event);
              expiring.apply(event, feed.now());
            });
    feed.begin();
  }

  private void nextRound() {
    batch.clear();
    feed.passTime();
    feed.sendSome();
  }

  private void sendRound(ShopHost host, Runnable between) {
    host.setTime(feed.now());
    for (FloorEvent event : batch) {
      host.send(feed.shop(), event);
      between.run();
    }
    host.run(TICKS);
    between.run();
  }

  /** Lists all that a plan is made from. A downtime that is over is no part of that. */
  private List<Object> parts(Floor events) {
    Snapshot floor = Snapshot.of(events, feed.now());
    Problem problem = floor.problem();
    return Stream.of(
            problem.lots(),
            problem.fixed(),
            problem.conditions().entrySet(),
            problem.pins(),
            problem.expedited(),
            problem.shop().machines().stream()
                .map(machine -> problem.downtime(machine, problem.now() + DAY))
                .toList(),
            List.of(floor.prefer(), floor.wip()),
            floor.unplanned().entrySet(),
            floor.assumedDown().entrySet(),
            floor.states().entrySet())
        .<Object>flatMap(Collection::stream)
        .toList();
  }

  private static void assertHealthy(ShopHost host) {
    assertThat(host.count("salpa.invalid.plans")).as("invalid plans").isZero();
    assertThat(host.count("salpa.solver.failures")).as("failures").isZero();
    assertThat(host.deadLetters).noneMatch(reason -> reason.contains("Exception"));
    assertThat(host.versions)
        .hasSizeGreaterThan(20)
        .isEqualTo(LongStream.rangeClosed(1, host.versions.size()).boxed().toList());
  }
}
