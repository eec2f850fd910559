package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.cosim.Cosim;
import org.salpa.replan.StepwiseReplanner;
import org.salpa.solver.search.Budget;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** A small floor does what {@code cosim} says, and tells the service the same. */
class CosimAgreementIT {
  private static final long T0 = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
  private static final int LOTS = 6;
  private static final List<String> STATIONS = List.of("A", "B", "A");
  private static final int[] MINUTES = {10, 7, 12};

  // A search in the service has a budget of real time, so neither side gets one.
  private final Cosim cosim = new Cosim(StepwiseReplanner.Effort.perHalfHour(0, 1));
  private final NavigableMap<Long, String> finishes = new TreeMap<>();
  private final Set<String> started = new HashSet<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private Mes mes;
  private int line;

  @Test
  void theSameEventsGiveTheSameStarts(@TempDir Path folder) throws Exception {
    try (LocalSalpa salpa =
            new LocalSalpa(folder)
                .serve(
                    (search, budget, observer) ->
                        search.runAndSurvey(new Budget.Evaluations(0), observer));
        Mes opened = new Mes(salpa.cluster())) {
      mes = opened;
      String steps =
          IntStream.range(0, MINUTES.length)
              .mapToObj(
                  i -> "{'station': '%s', 'duration': %d}".formatted(STATIONS.get(i), MINUTES[i]))
              .collect(Collectors.joining(","));
      tell(
          Topic.SHOP_MODELS,
          T0,
          "'policy': {'clock': 'events'}, 'stations': [{'id': 'A', 'machines': 2}, {'id': 'B', 'machines': 1}], 'routes': [{'id': 'r', 'steps': [%s]}]"
              .formatted(steps));
      for (int lot = 0; lot < LOTS; lot++) {
        tell(
            Topic.LOT_EVENTS,
            T0,
            "'type': 'ARRIVED', 'lotId': 'L%d', 'route': 'r', 'due': %d"
                .formatted(lot, T0 + 60_000L * random.nextInt(30, 120)));
      }
      long version = 0;
      long plannedAt = T0;
      for (long now = T0; started.size() < LOTS * MINUTES.length; now = finishNext()) {
        JsonNode answer =
            cosim.read(++line, "{\"ask\": \"next\", \"time\": %d}".formatted(now)).orElseThrow();
        plannedAt = answer.get("version").asLong() > version ? now : plannedAt;
        version = answer.get("version").asLong();
        long expectedAt = plannedAt;
        PlanRecords plan =
            mes.awaitPlan(
                "twin",
                latest ->
                    latest.schedule().getPlannedAt().toEpochMilli() == expectedAt
                        && (expectedAt > T0 || latest.schedule().getWip() == LOTS));
        for (JsonNode start : answer.get("starts")) {
          start(start, plan, now);
        }
      }
      assertThat(version).as("the noise has caused repairs").isGreaterThan(4);
    }
  }

  private void start(JsonNode start, PlanRecords plan, long now) throws IOException {
    String lotId = start.get("lotId").asText();
    String machineId = start.get("machineId").asText();
    int step = start.get("step").asInt();
    assertThat(
            plan.operations().stream()
                .filter(listed -> listed.machineId().equals(machineId))
                .map(listed -> listed.lotId() + "/" + listed.step())
                .filter(id -> !started.contains(id)))
        .first()
        .isEqualTo(lotId + "/" + step);
    started.add(lotId + "/" + step);
    String work = "'lotId': '%s', 'step': %d, 'machineId': '%s'".formatted(lotId, step, machineId);
    tell(Topic.LOT_EVENTS, now, "'type': 'STARTED', " + work);
    finishes.put(now + (long) (60_000 * MINUTES[step - 1] * random.nextDouble(0.6, 1.4)), work);
  }

  private long finishNext() throws IOException {
    Map.Entry<Long, String> next = finishes.pollFirstEntry();
    tell(Topic.LOT_EVENTS, next.getKey(), "'type': 'FINISHED', " + next.getValue());
    return next.getKey();
  }

  private void tell(Topic topic, long time, String members) throws IOException {
    String id = topic == Topic.SHOP_MODELS ? "" : "'eventId': 'e%03d', ".formatted(line);
    String json = "{%s'shopId': 'twin', 'time': %d, %s}".formatted(id, time, members);
    mes.send(topic, json);
    cosim.read(++line, json.replace('\'', '"'));
  }
}
