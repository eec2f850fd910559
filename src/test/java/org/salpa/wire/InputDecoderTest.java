package org.salpa.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.avro.LotEvent;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.wire.registry.Frame;

class InputDecoderTest {
  private static final Schema OURS = LotEvent.getClassSchema();
  private static final ObjectNode HELD =
      Json.parse(
          "{\"eventId\":\"e\",\"shopId\":\"s\",\"lotId\":\"批-7\",\"type\":\"HELD\",\"time\":1772438400000}");

  static Stream<Schema> producersSchemas() {
    return Stream.of(
        OURS,
        Schemas.without(Schemas.without(OURS, "weight"), "steps"),
        Schemas.with(OURS, "{'name':'crew','type':['null','string'],'default':null}"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("producersSchemas")
  void olderAndNewerSchemasReadAsTheSameJson(Schema writer) throws IOException {
    assertThat(decode(writer, Schemas.write(Frame.prefix(7), held(writer).build())))
        .isEqualTo(HELD);
  }

  @Test
  void microsecondsBecomeMilliseconds() throws IOException {
    Schema writer =
        Schemas.with(
            Schemas.without(OURS, "time"),
            "{'name':'time','type':{'type':'long','logicalType':'timestamp-micros'}}");

    assertThat(
            decode(
                writer,
                Schemas.write(
                    Frame.prefix(7), held(writer).set("time", 1_772_438_400_000_999L).build())))
        .isEqualTo(HELD);
  }

  @ParameterizedTest
  @CsvSource({
    "0000000007, ids/7",
    "01000102030405060708090a0b0c0d0e0f, guids/00010203-0405-0607-0809-0a0b0c0d0e0f"
  })
  void aHeaderMayNameTheSchemaOfABarePayload(String header, String path) throws IOException {
    InputDecoder decoder =
        new InputDecoder(named -> Optional.of(OURS).filter(any -> named.path().equals(path)));

    assertThat(
            decoder.decode(
                "t",
                Schemas.write(new byte[0], held(OURS).build()),
                new RecordHeaders().add(Frame.SCHEMA_HEADER, HexFormat.of().parseHex(header))))
        .contains(HELD);
  }

  @Test
  void onlyAvroWaitsForASchema() {
    InputDecoder decoder = new InputDecoder(named -> Optional.empty());

    assertThat(decoder.decode("t", Frame.prefix(7), new RecordHeaders())).isEmpty();
    assertThat(decoder.decode("t", Json.bytes(HELD), new RecordHeaders())).contains(HELD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'string'                        | 0000                 | schema id is malformed
      'string'                        | 0000000007feffffff0f | ends too soon
      'int'                           | 00000000070202       | not one whole record
      ['null','int']                  | 000000000708         | picks choice 4 of 2
      {'type':'array','items':'null'} | 0000000007feffff0f   | more items than it can hold
      'R'                             | 0000000007           | levels of JSON nesting
      """)
  void refusesBytesThatClaimWhatIsNotThere(String type, String hex, String reason) {
    Schema writer =
        Schemas.parse(
            "{'type':'record','name':'R','fields':[{'name':'f','type':%s}]}".formatted(type));

    assertThatThrownBy(() -> decode(writer, HexFormat.of().parseHex(hex)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"k, 60000", "批, 20000"})
  void refusesAMapKeyThatJsonWouldNotTake(String letter, int length) throws IOException {
    Schema writer = Schemas.with(OURS, "{'name':'tags','type':{'type':'map','values':'int'}}");
    byte[] value =
        Schemas.write(
            Frame.prefix(7), held(writer).set("tags", Map.of(letter.repeat(length), 1)).build());

    assertThatThrownBy(() -> decode(writer, value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("past a limit: Name length");
  }

  @ParameterizedTest
  @CsvSource({"1, 1500000, values in an Avro record", "40000, 100000, 20000000 characters"})
  void refusesFewBytesThatStandForAVastTree(int nameLength, int items, String reason)
      throws IOException {
    Schema writer =
        Schemas.with(
            OURS,
            "{'name':'rows','type':{'type':'array','items':{'type':'record','name':'Row','fields':[{'name':'%s','type':'int'}]}}}"
                .formatted("n".repeat(nameLength)));
    GenericData.Record row =
        new GenericData.Record(writer.getField("rows").schema().getElementType());
    row.put(0, 1);
    byte[] value =
        Schemas.write(
            Frame.prefix(7), held(writer).set("rows", Collections.nCopies(items, row)).build());

    assertThatThrownBy(() -> decode(writer, value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  private static GenericRecordBuilder held(Schema writer) {
    return new GenericRecordBuilder(writer)
        .set("eventId", "e")
        .set("shopId", "s")
        .set("lotId", "批-7")
        .set("type", new GenericData.EnumSymbol(writer.getField("type").schema(), "HELD"))
        .set("time", HELD.get("time").asLong());
  }

  private static ObjectNode decode(Schema writer, byte[] value) {
    return new InputDecoder(named -> Optional.of(writer))
        .decode("t", value, new RecordHeaders())
        .orElseThrow();
  }
}
