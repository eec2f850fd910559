package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.salpa.stream.task.CommitPacer;

class FloodGapTest {
  @Test
  void holdsWorkBackOnlyInAFloodAndOnlyForItsLength() {
    assertThat(isOverAfter(1, 2_000)).isTrue();
    assertThat(isOverAfter(FloodGap.REPAIRS - 1, 3_000)).isFalse();
    assertThat(isOverAfter(FloodGap.REPAIRS, 3_000)).isTrue();
  }

  /** On a thread of its own, because the flow is counted for each thread. */
  private static boolean isOverAfter(long millis, int records) {
    return CompletableFuture.supplyAsync(
            () -> {
              FloodGap gap = new FloodGap(FloodGap.REPAIRS);
              gap.begin(10_000);
              for (int i = 0; i < records; i++) {
                CommitPacer.ofThisThread().countRecord();
              }
              return gap.isOver(10_000 + millis);
            },
            work -> new Thread(work).start())
        .join();
  }
}
