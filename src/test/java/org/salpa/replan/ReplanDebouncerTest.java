package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReplanDebouncerTest {
  private final ReplanDebouncer debouncer = new ReplanDebouncer();

  @Test
  void aRepairWaitsForTheBurstToEndAndAnUrgentOneHardlyAtAll() {
    debouncer.eventCame(1000);

    assertThat(debouncer.isDue(Cause.MACHINE, 1004)).isFalse();
    assertThat(debouncer.isDue(Cause.MACHINE, 1005)).isTrue();
    assertThat(debouncer.isDue(Cause.ARRIVAL, 1099)).isFalse();
    assertThat(debouncer.isDue(Cause.ARRIVAL, 1100)).isTrue();
  }

  @Test
  void aSteadyStreamPutsARepairOffForLessThanHalfASecond() {
    for (long time = 1000; time <= 1400; time += 50) {
      debouncer.eventCame(time);
      assertThat(debouncer.isDue(Cause.ARRIVAL, time)).isEqualTo(time == 1400);
    }
  }

  @Test
  void aRepairIsFollowedByTwiceItsTimeOfRest() {
    debouncer.repaired(1000, 1100);

    assertThat(debouncer.isDue(Cause.MACHINE, 1299)).isFalse();
    assertThat(debouncer.isDue(Cause.MACHINE, 1300)).isTrue();
  }
}
