package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class ThreadFailuresTest {
  private final RuntimeException bug = new IllegalStateException("a bug");
  private Duration now = Duration.ZERO;
  private final ThreadFailures failures = new ThreadFailures(1, () -> now.toNanos());

  @Test
  void threeFailuresInAMinuteEndReadinessUntilTheFirstIsAMinuteOld() {
    failAndRecoverAt(0);
    failAndRecoverAt(20);
    assertThat(failures.trouble()).isEmpty();

    failAndRecoverAt(40);
    assertThat(failures.trouble())
        .contains(
            "stream threads have failed 3 times in a minute, last with IllegalStateException: a bug");

    now = Duration.ofSeconds(61);
    assertThat(failures.trouble()).isEmpty();
  }

  @Test
  void threeFailuresWithNoRunBetweenStopTheService() {
    assertThat(failures.fatalCause(bug)).isEmpty();
    assertThat(failures.fatalCause(bug)).isEmpty();

    assertThat(failures.fatalCause(bug)).get().asString().contains("salpa doctor", "a bug");
  }

  @Test
  void anOutageDoesNotCount() {
    IntStream.range(0, 10)
        .forEach(i -> assertThat(failures.fatalCause(new TimeoutException())).isEmpty());

    assertThat(failures.trouble()).isEmpty();
  }

  private void failAndRecoverAt(int second) {
    now = Duration.ofSeconds(second);
    assertThat(failures.fatalCause(bug)).isEmpty();
    failures.topologyRuns();
  }
}
