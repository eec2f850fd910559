package org.salpa.cli.client;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.ScoredLine;
import org.salpa.simulation.TunedRule;

/**
 * A second line with the same luck, which a tuned rule runs. It catches up once the rule is tuned.
 */
final class TwinLine {
  private final ScoredLine twin;
  private final CompletableFuture<Void> tuned;

  TwinLine(Scenario scenario, long seed) {
    twin = new ScoredLine(scenario, seed, event -> {});
    tuned =
        CompletableFuture.runAsync(
            () -> twin.line.follow(TunedRule.of(scenario)),
            task -> {
              Thread thread = new Thread(task, "salpa-twin");
              thread.setDaemon(true);
              thread.start();
            });
  }

  /** Empty while the rule is being tuned. */
  Optional<Outcome> outcomeAt(long time) {
    if (!tuned.isDone()) {
      return Optional.empty();
    }
    tuned.join();
    twin.line.advanceTo(time);
    return Optional.of(twin.outcome());
  }
}
