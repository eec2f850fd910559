package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.salpa.energy.EnergyUse;
import org.salpa.stream.store.PlanStore;
import org.salpa.stream.store.ShopStore;
import org.salpa.wire.Topic;

class ChoreTest extends TwoShops {
  private static final long MINUTE = 60_000;

  private final Chore chore = new Chore("sweeping", "a", host.instance);
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void aChoreThatWasGivenUpRunsAgainOnRequest() {
    endTheProcessThreeTimesIn("sweeping of shop a");
    chore.run(START, runs::incrementAndGet);
    assertThat(runs).hasValue(0);

    chore.tryAgain();
    chore.run(START, runs::incrementAndGet);

    assertThat(runs).hasValue(1);
  }

  @Test
  void aChoreThatHasRecoveredIsNotPardoned() {
    chore.run(
        START,
        () -> {
          throw new IllegalStateException("a bug");
        });
    chore.run(START + MINUTE, () -> {});
    endTheProcessThreeTimesIn("sweeping of shop a");

    chore.tryAgain();
    chore.run(START + MINUTE, runs::incrementAndGet);

    assertThat(runs).hasValue(0);
  }

  @Test
  void aPlansEnergyIsRecordedThoughTheActualEnergyCannotBeAddedUp() {
    Map<String, EnergyUse> before = plannedForFirstHour();
    endTheProcessThreeTimesIn("adding up the energy of shop a");
    host.run(12);
    assertThat(host.count("salpa.solver.failures", "kind", "chore")).isOne();

    for (int lot = 0; lot < 10; lot++) {
      send(Topic.LOT_EVENTS, "a", "'lotId':'y%d','type':'ARRIVED','route':'r'".formatted(lot));
    }
    host.run(2);

    assertThat(plannedForFirstHour()).isNotEqualTo(before);
  }

  private Map<String, EnergyUse> plannedForFirstHour() {
    return new PlanStore(new ShopStore(host.store, "a")).plannedHours().get(START);
  }

  private void endTheProcessThreeTimesIn(String work) {
    Runnable fatal =
        () -> {
          throw new OutOfMemoryError();
        };
    for (int death = 0; death < 3; death++) {
      assertThatThrownBy(() -> host.watchdog.run(work, fatal)).isInstanceOf(OutOfMemoryError.class);
    }
  }
}
