package org.salpa.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.replan.StepwiseReplanner;

class CosimTest {
  private static final long T0 = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
  private static final String MODEL =
      """
      {'shopId': 's', 'time': %d, 'transportTime': 5, 'policy': {'uncertainty': 0, 'period': 120}, 'stations': [
       {'id': 'OVEN', 'machines': 1, 'processingPower': 90, 'idlePower': 60},
       {'id': 'PHOTO', 'machines': 1, 'setups': [{'from': '*', 'to': '*', 'duration': 4}],
        'processingPower': 90, 'idlePower': 60, 'sleepPower': 6, 'wakeTime': 10, 'wakeEnergy': 10}],
       'routes': [{'id': 'r', 'steps': [{'station': 'OVEN', 'duration': 60, 'batch': {'max': 2}},
        {'station': 'PHOTO', 'duration': 20, 'recipe': 'gate'}]}]}"""
          .formatted(T0)
          .replace("\n", "");

  private final Cosim cosim = new Cosim(StepwiseReplanner.Effort.perHalfHour(300, 1));
  private int line;

  @Test
  void takesALineThroughABatchASleepAWakingASetupAndAStart() {
    open();
    JsonNode first = next(0);
    assertThat(first.get("starts").findValuesAsText("lotId")).containsExactlyInAnyOrder("a", "b");
    assertThat(first.get("sleeps").findValuesAsText("machineId")).containsExactly("PHOTO-1");
    work("STARTED", 0);
    machine(0, "'state': 'SLEEPING'");

    // The lots reach PHOTO at 65, after 4 minutes of setup and 10 of waking.
    assertThat(next(0).get("askAgainAt").asLong()).isEqualTo(at(51));
    assertThat(next(51).get("wakes")).hasSize(1);
    machine(51, "'state': 'SLEEPING', 'expectedUntil': " + at(61));
    work("FINISHED", 60);
    assertThat(next(60).get("setups")).isEmpty();
    machine(61, "'state': 'STANDBY'");
    assertThat(next(61).get("setups").findValuesAsText("recipe")).containsExactly("gate");
    machine(61, "'state': 'STANDBY', 'recipe': 'gate', 'expectedUntil': " + at(65));
    assertThat(next(64).get("starts")).isEmpty();

    JsonNode last = next(65);
    assertThat(last.get("starts")).hasSize(1);
    assertThat(last.get("version")).as("all went to plan").isEqualTo(first.get("version"));
    assertThat(last.has("rejected")).isFalse();
  }

  @Test
  void thePlanHoldsWhatRunsAndWhatStartsInTime() {
    open();
    next(0);
    work("STARTED", 0);

    JsonNode plan = send("{'ask': 'plan', 'time': %d, 'until': %d}".formatted(at(0), at(70)));

    assertThat(plan.get("operations").findValuesAsText("machineId"))
        .containsExactly("OVEN-1", "OVEN-1", "PHOTO-1");
  }

  @Test
  void startsNothingOnAMachineThatHasNotReportedItsReturn() {
    open();
    send(
        "{'eventId': 'd', 'shopId': 's', 'machineId': 'OVEN-1', 'time': %d, 'state': 'UNSCHEDULED_DOWN', 'expectedUntil': %d}"
            .formatted(at(0), at(30)));

    assertThat(next(0).get("starts")).isEmpty();
    assertThat(next(30).get("starts")).isEmpty();
  }

  @Test
  void anEventMayComeBeforeItsLotOrItsModel() {
    work("STARTED", 0);
    open();

    JsonNode answer = next(0);

    assertThat(answer.has("rejected")).isFalse();
    assertThat(answer.get("starts")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'eventId':                                                                   | at column
      {'eventId': 'e', 'shopId': 's', 'machineId': 'OVEN-9', 'state': 'STANDBY', 'time': 1772409600000} | OVEN-9
      {'eventId': 'e', 'shopId': 't', 'machineId': 'OVEN-1', 'state': 'STANDBY', 'time': 1772409600000} | is for shop s
      {'eventId': 'e', 'shopId': 's', 'lotId': 'z', 'type': 'HELD', 'time': 1772409600000} | lot z has not arrived
      """)
  void aBadInputIsListedOnceWithItsLine(String input, String reason) {
    open();
    send(input);
    int bad = line;

    JsonNode rejected = next(0).get("rejected");

    assertThat(rejected).hasSize(1);
    assertThat(rejected.get(0).get("line").asInt()).isEqualTo(bad);
    assertThat(rejected.get(0).get("reason").asText()).contains(reason);
    assertThat(next(0).has("rejected")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'ask': 'next'}                           | time
      {'ask': 'nxet', 'time': 1772409600000}    | nxet
      {'ask': 'plan', 'time': 1772409600000}    | until
      {'ask': 'next', 'time': 1772409500000}    | is before
      {'ask': 'next', 'time': 1872409600000}    | too far in the future
      """)
  void aBadQuestionIsStillAnswered(String question, String reason) {
    open();

    JsonNode answer = send(question);

    assertThat(answer.get("rejected").get(0).get("reason").asText()).contains(reason);
    assertThat(answer.path("starts")).isEmpty();
    assertThat(next(0).get("starts")).hasSize(2);
  }

  @Test
  void aQuestionWithoutAModelAndRefusalsAtTheEndAreNotLost() {
    assertThat(next(0).get("rejected").get(0).get("reason").asText()).contains("no model");
    work("STARTED", 0);

    assertThat(cosim.close())
        .containsExactly("line 2: the shop has no model", "line 3: the shop has no model");
  }

  private void open() {
    send(MODEL);
    machine(0, "'state': 'STANDBY', 'recipe': 'pixel'");
    for (String lot : List.of("a", "b")) {
      send(
          "{'eventId': 'e%d', 'shopId': 's', 'lotId': '%s', 'type': 'ARRIVED', 'route': 'r', 'time': %d}"
              .formatted(line, lot, T0));
    }
  }

  private void work(String type, int minute) {
    for (String lot : List.of("a", "b")) {
      send(
          "{'eventId': 'e%d', 'shopId': 's', 'lotId': '%s', 'type': '%s', 'step': 1, 'machineId': 'OVEN-1', 'time': %d}"
              .formatted(line, lot, type, at(minute)));
    }
  }

  private void machine(int minute, String members) {
    send(
        "{'eventId': 'e%03d', 'shopId': 's', 'machineId': 'PHOTO-1', 'time': %d, %s}"
            .formatted(line, at(minute), members));
  }

  private JsonNode next(int minute) {
    return send("{'ask': 'next', 'time': %d}".formatted(at(minute)));
  }

  private JsonNode send(String json) {
    return cosim.read(++line, json.replace('\'', '"')).orElse(null);
  }

  private static long at(int minute) {
    return T0 + 60_000L * minute;
  }
}
