package org.salpa.files.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.event.EventKind;
import org.salpa.files.text.ReadOptions;

class EventLogTest {
  private static final long EIGHT_IN_SHANGHAI =
      Instant.parse("2026-03-04T00:00:00Z").toEpochMilli();
  private static final String HEADER = "shopId,lotId,type,time,reason\n";

  @TempDir Path folder;

  private List<EventLog.Entry> read(String text, Charset encoding, String... rules)
      throws IOException {
    Path path = Files.writeString(folder.resolve("log"), text, encoding);
    List<EventLog.Entry> entries = new ArrayList<>();
    try (EventLog log =
        EventLog.open(
            path,
            new EventMapping(
                Stream.concat(Stream.of("timeZone:=Asia/Shanghai"), Stream.of(rules)).toList()),
            ReadOptions.DETECT,
            warning -> {})) {
      for (EventLog.Entry entry = log.next(); entry != null; entry = log.next()) {
        entries.add(entry);
      }
      assertThat(log.progress()).isEqualTo(1);
    }
    return entries;
  }

  private static ObjectNode json(EventLog.Entry entry) {
    return ((EventLog.Event) entry).json();
  }

  @Test
  void mapsAnMesExport() throws IOException {
    List<EventLog.Entry> entries =
        read(
            """
        生产履历
        批号;设备;动作;工序;日期;时间;操作员
        007;CVD-1;TRACK_IN;2;04/03/2026;08:00;甲
        007;CVD-1;备注;;04/03/2026;08:01;甲
        NULL;CVD-1;停机;;13/03/2026;08:00;乙
        """,
            Charset.forName("GB18030"),
            "lotId=批号",
            "machineId=设备",
            "type=动作",
            "step=工序",
            "time=日期+时间",
            "shopId:=fab",
            "type:track_in=STARTED",
            "type:备注=skip",
            "type:停机=UNSCHEDULED_DOWN");
    assertThat(entries)
        .extracting(EventLog.Entry::line, entry -> ((EventLog.Event) entry).kind())
        .containsExactly(tuple(3L, EventKind.LOT), tuple(5L, EventKind.MACHINE));
    assertThat(json(entries.get(0)).without("eventId").toString())
        .isEqualTo(
            "{\"shopId\":\"fab\",\"lotId\":\"007\",\"machineId\":\"CVD-1\",\"time\":"
                + EIGHT_IN_SHANGHAI
                + ",\"step\":2,\"type\":\"STARTED\"}");
    assertThat(json(entries.get(1)).get("state").asText()).isEqualTo("UNSCHEDULED_DOWN");
  }

  @ParameterizedTest
  @CsvSource({
    "2026030200000001, 1000, 20260304, 20260304080000",
    "2026030200000001, 1000, 46085, 2026-03-04 08:00",
    "BzKp6mAOAQ==, JxA=, 20516, 1772611200000000"
  })
  void theRulesOfAConnectorsEncodingsLeaveAnExportsPlainValuesAlone(
      String lot, String quantity, String due, String time) throws IOException {
    List<EventLog.Entry> entries =
        read(
            "shopId,type,route,lotId,quantity,due,time\nfab,ARRIVED,TV,"
                + String.join(",", lot, quantity, due, time),
            UTF_8,
            "lotId.type:=decimal(0)",
            "quantity.type:=decimal(1)",
            "due.type:=days",
            "time.type:=local-micros");

    assertThat(json(entries.get(0)).toString())
        .contains(
            "\"lotId\":\"2026030200000001\"",
            "\"quantity\":1000,",
            "\"due\":" + (EIGHT_IN_SHANGHAI - 8 * 3_600_000),
            "\"time\":" + EIGHT_IN_SHANGHAI);
  }

  @Test
  void aBadRowSpoilsNoOther() throws IOException {
    List<EventLog.Entry> entries =
        read(
            HEADER
                + """
        fab,1,HELD,2026-03-04 08:00,"two
        lines"
        fab,2,HELD,2026-03-04 08:00,"never closed
        fab,3,HELT,2026-03-04 08:00,
        fab,,HELD,2026030408,
        fab,5,HELD,2026-03-04 08:00,"dust, again"
        """,
            UTF_8);
    assertThat(entries).extracting(EventLog.Entry::line).containsExactly(2L, 4L, 5L, 6L, 7L);
    assertThat(entries.get(1).toString()).contains("quote");
    assertThat(entries.get(2).toString()).contains("did you mean HELD?", "--map type:HELT=");
    assertThat(entries.get(3).toString()).contains("lotId: is missing", "epoch milliseconds");
    assertThat(json(entries.get(4)).get("reason").asText()).isEqualTo("dust, again");
  }

  @Test
  void aDerivedIdDependsOnTheEventAlone() throws IOException {
    List<EventLog.Entry> csv =
        read(HEADER + "fab,1,HELD,2026-03-04 08:00,\nfab,2,HELD,2026-03-04 08:00,\n", UTF_8);
    List<EventLog.Entry> lines =
        read(
            """
        {"type": "held", "time": %d, "lotId": 2, "shopId": "fab"}
        {broken
        {"eventId": 9, "shopId": "fab", "type": "REPLAN", "time": "2026-03-04T00:00:00Z"}
        """
                .formatted(EIGHT_IN_SHANGHAI),
            StandardCharsets.UTF_16);
    assertThat(json(lines.get(0)).get("eventId"))
        .isEqualTo(json(csv.get(1)).get("eventId"))
        .isNotEqualTo(json(csv.get(0)).get("eventId"));
    assertThat(lines.get(1)).isInstanceOf(EventLog.BadRow.class);
    assertThat(json(lines.get(2)).get("eventId").textValue()).isEqualTo("9");
  }

  @Test
  void refusesWhatWouldSpoilEveryRow() {
    assertThatThrownBy(() -> read(HEADER + "fab,1,HELD,03/04/2026 08:00,", UTF_8))
        .hasMessageContaining("--date-order");
    assertThatThrownBy(() -> read("lotId,type,time\n", UTF_8))
        .hasMessageContaining("--map shopId:=");
    assertThatThrownBy(() -> read(HEADER, UTF_8, "step=OPER"))
        .hasMessageContaining("no column fits the mapping step=OPER");
    assertThatThrownBy(() -> read(HEADER, UTF_8, "lotIt=LOT"))
        .hasMessageContaining("did you mean lotId?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.json|{\"type\": \"HELD\"}|true",
        "a.json|{\"stations\": []}|false",
        "a.json|{|false",
        "mes.csv|x|true",
        "lots.csv|x|false",
        "a.jsonl|x|true"
      })
  void tellsALogFromAShop(String name, String text, boolean isLog) throws IOException {
    assertThat(
            EventLog.isEventLog(Files.writeString(folder.resolve(name), text), ReadOptions.DETECT))
        .isEqualTo(isLog);
  }
}
