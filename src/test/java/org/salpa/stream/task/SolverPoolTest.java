package org.salpa.stream.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.salpa.testing.Mes;

class SolverPoolTest {
  private static final SolverPool.Work<String> UNTIL_CANCELLED =
      (budget, observer) -> {
        await().atMost(Mes.PATIENCE).until(observer::isCancelled);
        return "cut short";
      };

  @Test
  void longSearchesMakeWayForAShopThatWaits() {
    try (SolverPool pool = new SolverPool(2)) {
      SolverPool.Job<String> large = pool.submit(Duration.ofHours(1), true, UNTIL_CANCELLED);
      pool.submit(Duration.ofHours(1), true, UNTIL_CANCELLED);

      SolverPool.Job<String> small =
          pool.submit(Duration.ofMillis(1), true, (budget, observer) -> "planned");

      assertThat(small.result()).isEqualTo("planned");
      assertThat(large.result()).isEqualTo("cut short");
    }
  }

  @Test
  void aWhatIfDoesNotHoldUpASearch() {
    try (SolverPool pool = new SolverPool(1)) {
      pool.submit(Duration.ofHours(1), false, UNTIL_CANCELLED);

      assertThat(pool.submit(Duration.ofSeconds(2), true, (budget, observer) -> "planned").result())
          .isEqualTo("planned");
    }
  }
}
