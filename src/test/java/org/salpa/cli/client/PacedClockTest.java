package org.salpa.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PacedClockTest {
  private final PacedClock clock = new PacedClock(0, 100, 150_000);

  @Test
  void keepsItsSpeedWhileThePlannerKeepsUp() {
    clock.sent(0);
    clock.advance(Duration.ofSeconds(1));
    clock.plannerAt(0);

    assertThat(clock.advance(Duration.ofSeconds(1))).isEqualTo(200_000);
    assertThat(clock.wasSlowed()).isFalse();
  }

  @Test
  void waitsForThePlannerAndDoesNotMakeUpForIt() {
    clock.sent(0);

    assertThat(clock.advance(Duration.ofSeconds(60))).isEqualTo(150_000);
    assertThat(clock.advance(Duration.ofSeconds(60))).isEqualTo(150_000);
    clock.plannerAt(0);
    assertThat(clock.advance(Duration.ofSeconds(1))).isEqualTo(250_000);
    assertThat(clock.wasSlowed()).isTrue();
  }
}
