package org.salpa.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.testing.Bulk.json;
import static org.salpa.testing.Bulk.repeated;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.salpa.replan.StepwiseReplanner;

/** One model at the limits must not keep a shop from its first plan. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeModelsTest {
  private static final long TIME = 1_772_409_600_000L;
  private static final int STEPS = 5_000;

  @Test
  void fiftyThousandRecipesAtAStationWithSetups() {
    assertStarts(
        "'machines':2,'setups':[{'from':'*','to':'*','duration':1}]",
        repeated(
            10,
            route -> route(route, i -> "'duration':1,'recipe':'x" + (route * STEPS + i) + "'")));
  }

  @Test
  void aRouteWhoseStepsAreEachTiedToTheOneBefore() {
    assertStarts(
        "'machines':2", route(0, i -> "'duration':1" + (i == 0 ? "" : ",'sameMachineAs':" + i)));
  }

  @Test
  void aMachineForEachStepAtAStationWithDailyDowntime() {
    assertStarts(
        "'machines':5000,'dailyDowntime':[{'start':'02:00','end':'03:00'}]",
        route(0, i -> "'durationByMachine':{'S-" + (i + 1) + "':1}"));
  }

  @Test
  void manyStepsOnManyMachinesWithDailyDowntime() {
    assertStarts(
        "'machines':5000,'dailyDowntime':[{'start':'02:00','end':'03:00'}]",
        route(0, i -> "'duration':1" + (i == 0 ? "" : ",'sameMachineAs':1")));
  }

  private static String route(int number, IntFunction<String> step) {
    return "{'id':'r%d','steps':[%s]}"
        .formatted(number, repeated(STEPS, i -> "{'station':'S'," + step.apply(i) + "}"));
  }

  private static void assertStarts(String station, String routes) {
    Cosim cosim = new Cosim(StepwiseReplanner.Effort.perHalfHour(1, 1));
    cosim.read(
        1,
        json(
            "{'shopId':'s','time':%d,'stations':[{'id':'S',%s}],'routes':[%s]}"
                .formatted(TIME, station, routes)));
    cosim.read(
        2,
        json(
            "{'eventId':'e','shopId':'s','lotId':'l','time':%d,'type':'ARRIVED','route':'r0'}"
                .formatted(TIME)));

    JsonNode answer = cosim.read(3, json("{'ask':'next','time':%d}".formatted(TIME))).orElseThrow();

    assertThat(answer.path("rejected")).isEmpty();
    assertThat(answer.path("starts").findValuesAsText("lotId")).containsExactly("l");
  }
}
