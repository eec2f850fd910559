package org.salpa.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.testing.Bulk.json;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.replan.StepwiseReplanner;

/**
 * Whatever lines a simulator sends, each is taken or listed as rejected, and nothing is thrown. The
 * build replays the seeds; {@code JAZZER_FUZZ=1 mvn test -Dtest=CosimFuzzTest -Djazzer.hooks=true
 * -Djazzer.instrument='org.salpa.**'} looks for more.
 */
class CosimFuzzTest {
  private static final String MODEL =
      "{'shopId':'s','time':1772409600000,'stations':[{'id':'S','machines':2,'idlePower':2,'sleepPower':1,'wakeTime':1,'setups':[{'from':'*','to':'*','duration':4}]}],"
          + "'routes':[{'id':'r','steps':[{'station':'S','duration':60,'recipe':'a','batch':{'max':4}},{'station':'S','duration':20,'recipe':'b','sameMachineAs':1,'maxWait':5}]}]}";
  private static final String ARRIVAL = event("'type':'ARRIVED','route':'r','quantity':2");
  private static final String NEXT = "{'ask':'next','time':1772409660000}";

  static Stream<byte[]> seeds() {
    return Stream.of(
            MODEL,
            event("'type':'STARTED','step':1,'machineId':'S-1'"),
            event("'type':'FINISHED','step':2,'machineId':'S-2'"),
            event("'type':'SPLIT','children':[{'lotId':'c','quantity':1}]"),
            event(
                "'type':'SNAPSHOT','route':'r','nextStep':2,'held':false,'due':1772409900000,'weight':3"),
            event("'type':'PIN','step':2,'machineId':'S-1','start':1772419600000"),
            event(
                "'type':'ADD_DOWNTIME','machineId':'S-1','start':1772409600000,'end':1772419600000"),
            event(
                "'state':'UNSCHEDULED_DOWN','machineId':'S-1','expectedUntil':1772419600000,'disqualified':['a']"),
            event("'energy':5,'machineId':'S-1'"),
            "{'ask':'plan','time':1772409660000,'until':1772499660000}")
        .map(seed -> json(seed).getBytes(UTF_8));
  }

  /** The input comes after a model and a lot, and before a question. */
  @MethodSource("seeds")
  @FuzzTest(maxDuration = "90s")
  void isTakenOrRejected(byte[] input) {
    Cosim cosim = new Cosim(StepwiseReplanner.Effort.perHalfHour(1, 1));
    List<String> lines =
        new ArrayList<>(List.of(json(MODEL), json(ARRIVAL.replace("'e'", "'first'"))));
    lines.addAll(input == null ? List.of() : new String(input, UTF_8).lines().toList());
    lines.add(json(NEXT));
    for (int i = 0; i < lines.size(); i++) {
      cosim
          .read(i + 1, lines.get(i))
          .ifPresent(
              answer -> assertThat(answer.findValuesAsText("reason")).noneMatch(String::isBlank));
    }
    assertThat(cosim.close()).isEmpty();
  }

  private static String event(String members) {
    return "{'eventId':'e','shopId':'s','lotId':'l','time':1772409600000," + members + "}";
  }
}
