package org.salpa.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.model.InvalidInputException;

class WatchdogTest {
  @TempDir Path folder;

  @Test
  void workThatEndsTheProcessThreeTimesIsRefusedUntilACleanStop() {
    for (int death = 0; death < 3; death++) {
      assertThatThrownBy(
              () ->
                  restarted()
                      .run(
                          "poison",
                          () -> {
                            throw new OutOfMemoryError();
                          }))
          .isInstanceOf(OutOfMemoryError.class);
    }
    Watchdog watchdog = restarted();
    IntStream.range(0, 1_000)
        .forEach(i -> assertThat(watchdog.call("other " + i, () -> i)).isEqualTo(i));

    assertThatThrownBy(() -> watchdog.call("poison", () -> 1))
        .hasMessageContaining("poison has stalled or ended the process 3 times");
    watchdog.pardonAllUnlessStalled();
    assertThat(restarted().call("poison", () -> 1)).isOne();
  }

  @Test
  void aStallIsReportedWhileItLastsAndCountsOnlyInARowAndForTenMinutes() {
    Watchdog watchdog = restarted();
    Runnable stall =
        () -> {
          IntStream.range(0, 4).forEach(i -> watchdog.tick());
          assertThat(watchdog.stalls())
              .containsExactly("a stream thread has made no progress for 1 s, in slow");
          assertThat(watchdog.hopelessStalls()).isEmpty();
        };
    for (Runnable work : List.of(stall, stall, () -> {}, stall, stall, stall)) {
      watchdog.run("slow", work);
    }

    assertThat(watchdog.stalls()).isEmpty();
    assertThatThrownBy(() -> watchdog.run("slow", stall)).isInstanceOf(InvalidInputException.class);

    IntStream.range(0, 4 * 600).forEach(i -> watchdog.tick());
    assertThat(watchdog.call("slow", () -> 1)).isOne();
  }

  private Watchdog restarted() {
    return new Watchdog(Attempts.in(folder.resolve("new/attempts")), Duration.ofSeconds(1));
  }
}
