package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
    JsonNode replans =
        WebJson.MAPPER.valueToTree(board.latest("replans").orElseThrow().body().get());
    assertThat(replans.findValuesAsText("version")).hasSize(50).startsWith("31").endsWith("80");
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

  /** The shop's now is a millisecond later for each version. */
  private static ShopStatus status(long version) {
    Instant now = Instant.ofEpochMilli(TwoSpeedShop.START + version);
    return new ShopStatus("two-speed", version, now, now, 6, 0, false, List.of());
  }
}
