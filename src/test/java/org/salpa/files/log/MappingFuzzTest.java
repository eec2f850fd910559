package org.salpa.files.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.salpa.testing.Bulk.json;
import static org.salpa.testing.Refusals.allowingRefusal;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.files.json.Json;

/**
 * Whatever a mapping and a record hold, they make an event or are refused with a reason. The build
 * replays the seeds; {@code JAZZER_FUZZ=1 mvn test -Dtest=MappingFuzzTest -Djazzer.hooks=true
 * -Djazzer.instrument='org.salpa.**'} looks for more.
 */
class MappingFuzzTest {
  /** The first line is the record, and the others are the rules. */
  static Stream<byte[]> seeds() {
    String rules = "\nshopId:=s\nlotId=lot.no\ntype=txn\ntime=at\n";
    return Stream.of(
            "{'lot':{'no':7},'txn':'IN','at':'02/03/2026 14:00','machine':'m','step':'2'}"
                + rules
                + "type:IN=STARTED\ndateOrder:=dmy\ntimeZone:=Europe/Berlin",
            "{'op':'c','source':{'ts_ms':1772431200000},'after':{'lot_no':'AQ==','txn':'ARRIVED','at':1772460000000000,'due':20514,'route':'r','quantity':{'scale':1,'value':'ZA=='}}}"
                + rules
                + "time.type:=local-micros\ndue.type:=days\nlotId.type:=decimal(0)",
            "{'op':'d','source':{'ts_ms':1772431200000},'before':{'lot_no':7}}"
                + rules
                + "deleted:=SCRAPPED",
            "{'schema':{'fields':[{'field':'at','name':'io.debezium.time.NanoTimestamp'},{'field':'energy','name':'decimal','parameters':{'scale':'2'}},{'field':'l','items':{'name':'time-millis'}}]},'payload':{'at':1772460000000000000,'energy':'BNI=','machine':'m','l':[5]}}"
                + rules,
            "{'__op':'u','__deleted':'false','lot_no':'a','txn':'SPLIT','at':46083.5,'childLotId':'b','childQuantity':'1,0'}"
                + rules,
            "{'state':'STANDBY','machine':'m','day':'20260302','clock':'8:00 PM CET','disqualified':'a;b'}"
                + rules
                + "time=day+clock",
            "{'lot_no':'a','txn':'ARRIVED','at':1772431200,'held':'y','steps':[{'station':'S','duration':'1h'}]}"
                + rules
                + "time.type:=seconds")
        .map(seed -> json(seed).getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "60s")
  void isMappedOrRefused(byte[] input) {
    List<String> lines = input == null ? List.of() : new String(input, UTF_8).lines().toList();
    if (!lines.isEmpty()) {
      allowingRefusal(() -> map(lines.get(0), lines.subList(1, lines.size())));
    }
  }

  private static void map(String record, List<String> rules) {
    TopicMapping mapping = new TopicMapping(new EventMapping(rules));
    allowingRefusal(() -> mapping.notes(List.of(Json.parse(record))));
    mapping
        .read(Json.parse(record), false, 1_772_431_200_000L)
        .ifPresent(
            event -> {
              assertThatNoException().isThrownBy(() -> Json.parse(Json.bytes(event.json())));
              event.checked();
            });
  }
}
