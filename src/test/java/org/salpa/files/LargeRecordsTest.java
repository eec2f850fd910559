package org.salpa.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.testing.Bulk.json;
import static org.salpa.testing.Bulk.repeated;
import static org.salpa.testing.Bulk.sameHash;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.files.event.ChangeRecord;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.log.EventMapping;
import org.salpa.files.log.TopicMapping;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;

/**
 * Records near the limit on size, which take minutes or the whole heap if a reader is quadratic.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeRecordsTest {
  private static final long TIME = 1_772_409_600_000L;
  private static final String STATION = "'id':'S','machines':1";

  @Test
  void aTypoIsFoundAmongManyUnknownFields() {
    Findings findings =
        read(arrival("'ROUTE':'r','wieght':2," + repeated(200_000, i -> "'field" + i + "':1")));

    assertThat(findings.errors())
        .extracting(Object::toString)
        .containsExactly("wieght: unknown field wieght; did you mean weight?");
  }

  @Test
  void theFirstOfManyUnknownNamesSaysWhatWasMeant() {
    Findings findings =
        read(
            model(
                STATION,
                "'resources':[%s],'routes':[{'id':'r','steps':[{'station':'S','duration':1,'resources':[%s]}]}]"
                    .formatted(
                        repeated(90_000, i -> "{'id':'mask" + i + "'}"),
                        repeated(100_000, i -> "'mosk" + i + "'"))));

    assertThat(findings.errors()).hasSize(Findings.MOST_KEPT);
    assertThat(findings.errors().get(0).message()).endsWith("did you mean mask0?");
  }

  @Test
  void namesMayShareAHash() {
    String recipes = repeated(100_000, i -> "'" + sameHash(i) + "'");
    String setups = repeated(50_000, i -> "{'from':'" + sameHash(i) + "','to':'a','duration':1}");
    String times = repeated(300_000, i -> "'" + Integer.toString(i, 36) + "':1");

    assertThat(
            read("{'eventId':'e','machineId':'m','time':%d,'state':'STANDBY','disqualified':[%s]}"
                    .formatted(TIME, recipes))
                .errors())
        .isEmpty();
    assertThat(read(model(STATION + ",'setups':[" + setups + "]", "'routes':[]")).errors())
        .isEmpty();
    assertThat(
            read(arrival("'steps':[{'station':'S','durationByMachine':{" + times + "}}]")).errors())
        .isEmpty();
  }

  static Stream<Arguments> refused() {
    String text = "x".repeat(3_000_000);
    String key = "k".repeat(40_000);
    return Stream.of(
        Arguments.of(
            "characters in an id",
            arrival("'route':'a" + "\u0301".repeat(900_000) + "\u0316".repeat(900_000) + "'")),
        Arguments.of("unknown time zone", model(STATION, "'timeZone':'" + text + "'")),
        Arguments.of("with its unit", model(STATION, "'policy':{'solveTime':'" + text + "'}")),
        Arguments.of("Duplicate field", arrival("'%s':1,'%s':1".formatted(key, key))),
        Arguments.of(
            "unknown machine",
            model(
                STATION,
                "'routes':[{'id':'r','steps':[{'station':'S','durationByMachine':{'"
                    + key
                    + "':1}}]}]")),
        Arguments.of(
            "expected a timestamp",
            model(
                STATION,
                "'calendars':[{'id':'c','closed':[" + repeated(900_000, i -> "'x'") + "]}]")),
        Arguments.of(
            "daily rows",
            model(
                STATION,
                "'tariff':["
                    + repeated(
                        80_000, i -> "{'from':'" + LocalTime.ofSecondOfDay(i) + "','price':1}")
                    + "]")),
        Arguments.of(
            "downtimes and holidays",
            model(
                "'id':'S','machines':5000,'downtime':["
                    + repeated(
                        80_000,
                        i -> "{'start':%d,'end':%d}".formatted(TIME + 2L * i, TIME + 2L * i + 1))
                    + "]",
                "'routes':[]")),
        Arguments.of("in a machine's week", model(STATION + ",'calendar':'c'", shifts(72))),
        Arguments.of(
            "in a week, counted for each machine",
            model("'id':'S','machines':5000,'calendar':'c'", shifts(15))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refused")
  void aRefusalIsShortAndNamesItsCause(String cause, String record) {
    assertThatThrownBy(() -> read(record).requireNoErrors("; "))
        .isInstanceOf(InvalidInputException.class)
        .message()
        .hasSizeLessThan(3_000)
        .contains(cause);
  }

  @Test
  void aWideConnectSchemaMayDescribeALongList() {
    ObjectNode record =
        parse(
            "{'schema':{'fields':[{'field':'a','items':{'fields':[%s,{'field':'d','name':'date'}]}}]},'payload':{'a':[%s,{'d':1}]}}"
                .formatted(
                    repeated(100_000, i -> "{'field':'f" + i + "'}"),
                    repeated(600_000, i -> "{}")));

    assertThat(ChangeRecord.of(record).row().at("/a/600000/d").asText()).isEqualTo("1970-01-02");
  }

  @Test
  void anUnwrappedRowIsRefusedIfItCouldNotBeReadAgain() {
    // The parser counts a name's characters in text, and its bytes in UTF-8.
    String name = "批".repeat(30_000);

    assertThatThrownBy(() -> ChangeRecord.of(parse("{'op':'c','after':{'" + name + "':1}}")))
        .hasMessageContaining("past a limit: Name length");
    assertThatThrownBy(() -> map("'txn':'ARRIVED','steps':[{'" + name + "':1}]"))
        .hasMessageContaining("past a limit: Name length");
  }

  @Test
  void aMappingQuotesLittleOfAnUnknownValue() {
    assertThatThrownBy(() -> map("'txn':'" + "x".repeat(3_000_000) + "'"))
        .message()
        .hasSizeLessThan(1_000)
        .contains("unknown value", "--map");
  }

  private static void map(String members) {
    new TopicMapping(new EventMapping(List.of("shopId:=s", "lotId:=l", "type=txn")))
        .read(parse("{'time':%d,%s}".formatted(TIME, members)), false, 0);
  }

  private static String shifts(int count) {
    return "'calendars':[{'id':'c','open':[" + repeated(count, i -> "{'from':6,'to':7}") + "]}]";
  }

  private static String arrival(String members) {
    return "{'eventId':'e','lotId':'l','time':%d,'type':'ARRIVED',%s}".formatted(TIME, members);
  }

  private static String model(String station, String members) {
    return "{'shopId':'s','stations':[{%s}],%s}".formatted(station, members);
  }

  private static ObjectNode parse(String record) {
    assertThat(record.length()).isLessThan(Limits.RECORD_BYTES.most());
    return Json.parse(json(record));
  }

  private static Findings read(String record) {
    Findings findings = new Findings();
    Field root = Field.root(parse(record), findings);
    new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC).read(EventKind.of(root), root, 0, 0);
    return findings;
  }
}
