package org.salpa.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.testing.Refusals.allowingRefusal;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.model.DurationUnit;
import org.salpa.wire.registry.Frame;

/**
 * Whatever a record holds, it is read or refused with a reason. The build replays the seeds and the
 * inputs that once failed; {@code JAZZER_FUZZ=1 mvn test -Dtest=InputFuzzTest -Djazzer.hooks=true
 * -Djazzer.instrument='org.salpa.**'} looks for more.
 */
class InputFuzzTest {
  private static final List<Schema> SCHEMAS =
      Topic.INPUTS.stream().flatMap(topic -> topic.schema().stream()).toList();
  private static final InputDecoder DECODER =
      new InputDecoder(
          named ->
              Optional.of(
                  SCHEMAS.get(
                      Math.floorMod(
                          Integer.parseInt(named.path().substring("ids/".length())),
                          SCHEMAS.size()))));
  private static final EventReader EVENTS = new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC);
  private static final List<Function<Field, ?>> READERS =
      Stream.of(EventKind.values())
          .<Function<Field, ?>>map(kind -> root -> EVENTS.read(kind, root, 0, 0))
          .toList();

  static Stream<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int id = 0; id < SCHEMAS.size(); id++) {
      seeds.add(
          Schemas.write(
              Frame.prefix(id),
              (GenericRecord) new RandomData(SCHEMAS.get(id), 1, id).iterator().next()));
    }
    seeds.add(Files.readAllBytes(Path.of("src/main/resources/template/shop.json")));
    Stream.of(
            "'type':'ARRIVED','nextStep':1,'due':5,'weight':2,'steps':[{'station':'S','durationByMachine':{'S-1':1.5},'maxWait':3}]",
            "'state':'UNSCHEDULED_DOWN','expectedUntil':'2026-03-02 10:00','reason':'leak'",
            "'type':'PREFER','weights':{'makespan':1,'energy':2}",
            "'type':'SPLIT','children':[{'lotId':'c','quantity':2}]",
            "'type':'SNAPSHOT','route':'r','stepId':'10','held':true,'startedAt':1772438400,'snapshotId':'s','lotCount':2,'due':20514",
            "'energy':12.5,'state':'STANDBY','disqualified':['red']",
            "'type':'PIN','step':2,'start':1772438400000",
            "'stations':[{'id':'S','machines':2}],'policy':{'clock':'events','solveTime':'2s','freeze':5,'horizon':60}")
        .map(
            "{'eventId':'e','shopId':'s','lotId':7,'machineId':'S-1','time':'2026-03-02T08:00+08:00',%s}"
                ::formatted)
        .forEach(json -> seeds.add(json.replace('\'', '"').getBytes(UTF_8)));
    return seeds.stream();
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "60s")
  void isReadOrRefused(byte[] value) {
    if (value != null) {
      allowingRefusal(
          () -> {
            ObjectNode tree = DECODER.decode("t", value, new RecordHeaders()).orElseThrow();
            READERS.forEach(reader -> allowingRefusal(() -> read(tree, reader)));
          });
    }
  }

  private static void read(ObjectNode tree, Function<Field, ?> reader) {
    Findings findings = new Findings();
    Object result = reader.apply(Field.root(tree, findings));
    findings.requireNoErrors("; ");
    assertThat(result).isNotEqualTo(Optional.empty());
  }
}
