package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.LearnedPolicy;
import org.salpa.replan.Searcher;
import org.salpa.solver.rolling.RuleTuner;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

class LearningIT {
  private static final long T0 = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
  private static final long GAP = Duration.ofMinutes(40).toMillis();
  private static final int LOTS = 20;

  private int commands;

  @Test
  void whatIsLearnedIsShownAndSurvivesARestart(@TempDir Path folder) throws Exception {
    try (LocalSalpa salpa = new LocalSalpa(folder).serve(Searcher.IMSSA);
        Mes mes = new Mes(salpa.cluster())) {
      mes.send(
          Topic.SHOP_MODELS,
          "{'shopId': 'fed', 'policy': {'clock': 'events', 'solveTime': '100ms'}, 'stations': [{'id': 'A', 'machines': 1}], 'routes': [{'id': 'r', 'steps': [{'station': 'A', 'duration': 30}]}]}");
      for (int lot = 0; lot < LOTS; lot++) {
        mes.send(
            Topic.LOT_EVENTS,
            "{'eventId': 'a%d', 'shopId': 'fed', 'lotId': 'L%<d', 'type': 'ARRIVED', 'route': 'r', 'time': %d, 'due': %d}"
                .formatted(lot, T0 + lot * GAP, T0 + (lot + 20) * GAP));
      }
      mes.awaitPlan("fed", plan -> plan.schedule().getWip() == LOTS);

      PlanRecords tuned =
          await()
              .atMost(Mes.PATIENCE)
              .pollInSameThread()
              .until(
                  () -> replan(mes),
                  plan -> plan.schedule().getLearned().getTuningRounds() >= RuleTuner.FIRST_ROUNDS);
      salpa.serve(Searcher.IMSSA);
      LearnedPolicy restored = replan(mes).schedule().getLearned();

      assertThat(restored.getArrivalGap()).isEqualTo(40);
      assertThat(restored.getTuningRounds())
          .isEqualTo(tuned.schedule().getLearned().getTuningRounds());
      assertThat(restored.getRule()).isEqualTo(tuned.schedule().getLearned().getRule());
      assertThat(tuned.schedule().getExpected().getBottleneck()).hasToString("A");
      assertThat(tuned.forecasts().get(0).getLots())
          .allMatch(lot -> lot.getExpectedCompletion() != null);
    }
  }

  /** Each command has a later time, by which its plan is known. */
  private PlanRecords replan(Mes mes) throws IOException {
    long time = T0 + LOTS * GAP + ++commands;
    mes.send(
        Topic.COMMANDS,
        "{'eventId': 'c%d', 'shopId': 'fed', 'type': 'REPLAN', 'time': %d}"
            .formatted(commands, time));
    return mes.awaitPlan("fed", plan -> plan.schedule().getPlannedAt().toEpochMilli() == time);
  }
}
