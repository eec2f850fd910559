package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.EnergySplit;
import org.salpa.avro.ShiftOutput;
import org.salpa.avro.ShopStatus;
import org.salpa.testing.Mes;
import org.salpa.wire.records.PlanRecords;

class ShopBoardTest {
  private final ShopBoard board = new ShopBoard("two-speed");
  private final PlanRecords plan = TwoSpeedShop.plan();

  @Test
  void aStalledReaderHoldsUpNothingAndThenSkipsToTheLatest() throws Exception {
    CountDownLatch stalled = new CountDownLatch(1);
    CountDownLatch resumed = new CountDownLatch(1);
    ByteArrayOutputStream reader =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            stalled.countDown();
            await().atMost(Mes.PATIENCE).until(() -> resumed.getCount() == 0);
          }
        };
    FutureTask<Void> stream =
        new FutureTask<>(
            () -> {
              EventStreams.pump(board, List.of("status"), reader);
              return null;
            });
    board.take(status(1));
    new Thread(stream).start();
    stalled.await();

    IntStream.rangeClosed(2, 10_000).forEach(version -> board.take(status(version)));
    resumed.countDown();

    await().atMost(Mes.PATIENCE).until(() -> reader.toString(UTF_8).contains("\"version\":10000,"));
    stream.cancel(true);
    assertThat(reader.toString(UTF_8).lines().filter("event: status"::equals)).hasSize(2);
  }

  @Test
  void onlyTheNewestFiftyReplansAreKept() {
    for (long version = 1; version <= 80; version++) {
      plan.schedule().setVersion(version);
      board.take(plan.schedule());
    }
    assertThat(latest("replans").findValuesAsText("version"))
        .hasSize(50)
        .startsWith("31")
        .endsWith("80");
  }

  @Test
  void plansThatOnlyShowProgressDoNotCrowdOutTheChanges() {
    for (long version = 1; version <= 500; version++) {
      plan.schedule().setVersion(version);
      plan.schedule().setCause(version == 7 ? "MACHINE" : "PROGRESS");
      board.take(plan.schedule());
    }
    assertThat(latest("changes").findValuesAsText("version")).containsExactly("7");
    assertThat(board.replan(7)).isPresent();
  }

  @Test
  void eachPeriodSumsItsOwnHoursAlsoOnesWithoutQuarters() {
    // In Kolkata this is Monday 13:30, and hours begin at half past the UTC hour.
    Instant start = Instant.ofEpochMilli(TwoSpeedShop.START);
    Instant now = start.plus(Duration.ofMinutes(24 * 60 + 30));
    board.show(plan);
    board.take(
        new ShopStatus(
            "two-speed",
            1L,
            now,
            now,
            6,
            0,
            false,
            List.of(),
            List.of(
                new ShiftOutput(now.minus(Duration.ofMinutes(90)), now.plusSeconds(60), 0, 0))));
    for (int back = 1; back <= 100; back++) {
      EnergySplit use = new EnergySplit(8.0, 0.0, 0.0, 0.0, 8.0, 4.0, null);
      board.take(
          new EnergyActuals(
              "two-speed",
              now.minus(Duration.ofHours(back)),
              true,
              "kWh",
              "",
              use,
              null,
              List.of()));
    }

    // It is Tuesday 14:00: 1.5 hours into the shift, 14 into the day and 38 into the week.
    assertThat(latest("energy").path("periods"))
        .extracting(
            period -> period.at("/actual/energy").asDouble(),
            period -> period.at("/actual/cost").asDouble(),
            period -> period.at("/actual/peakPower").asDouble())
        .containsExactly(tuple(12.0, 6.0, 8.0), tuple(112.0, 56.0, 8.0), tuple(304.0, 152.0, 8.0));
    assertThat(latest("energy-actuals")).hasSize(48);
  }

  @Test
  void onTheEventsClockCommandsTakeTheShopsNowAndKeepTheirOrder() {
    long wallTime = TwoSpeedShop.START + 1_000_000;
    board.show(plan);
    assertThat(board.nextCommandTime(wallTime)).isEqualTo(TwoSpeedShop.START);
    assertThat(board.nextCommandTime(wallTime)).isEqualTo(TwoSpeedShop.START + 1);
    board.take(status(500));
    assertThat(board.nextCommandTime(wallTime)).isEqualTo(TwoSpeedShop.START + 500);
    plan.schedule().setClock("wall");
    assertThat(board.nextCommandTime(wallTime)).isEqualTo(wallTime);
  }

  private JsonNode latest(String name) {
    return WebJson.MAPPER.valueToTree(board.latest(name).orElseThrow().body().get());
  }

  /** The shop's now is a millisecond later for each version. */
  private static ShopStatus status(long version) {
    Instant now = Instant.ofEpochMilli(TwoSpeedShop.START + version);
    return new ShopStatus("two-speed", version, now, now, 6, 0, false, List.of());
  }
}
