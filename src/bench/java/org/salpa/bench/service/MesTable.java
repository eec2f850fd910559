package org.salpa.bench.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.salpa.files.json.Json;

/**
 * Writes events as Debezium writes the rows of a table like that of {@code examples/mes}, without
 * schemas, and has the mapping that reads them back.
 */
final class MesTable {
  static final String TOPIC = "mes.public.wip_history";
  static final List<String> MAPPING =
      List.of(
          "shopId = fab",
          "timeZone := Asia/Shanghai",
          "eventId = txn_id",
          "type = txn",
          "type:TRACK_IN = STARTED",
          "type:TRACK_OUT = FINISHED",
          "time = txn_time",
          "time.type := local-micros",
          "lotId = lot_no",
          "route = product",
          "step = seq",
          "machineId = eqp_id",
          "due = due_time",
          "due.type := local-micros",
          "expectedUntil = back_time",
          "expectedUntil.type := local-micros");

  private static final long ZONE_OFFSET = Duration.ofHours(8).toMillis();
  private static final Map<String, String> TRANSACTIONS =
      Map.of("STARTED", "TRACK_IN", "FINISHED", "TRACK_OUT");

  private MesTable() {}

  /** The event is in the JSON of Salpa's own topics. */
  static ProducerRecord<byte[], byte[]> row(ObjectNode event) {
    String type = event.path(event.has("type") ? "type" : "state").asText();
    long time = event.path("time").asLong();
    ObjectNode record = Json.object().putNull("before");
    ObjectNode row = record.putObject("after").put("txn", TRANSACTIONS.getOrDefault(type, type));
    Map.of(
            "txn_id",
            "eventId",
            "fab",
            "shopId",
            "lot_no",
            "lotId",
            "product",
            "route",
            "eqp_id",
            "machineId",
            "weight",
            "weight",
            "recipe",
            "recipe",
            "reason",
            "reason")
        .forEach((column, field) -> row.set(column, event.get(field)));
    row.set("seq", event.get(event.has("step") ? "step" : "nextStep"));
    Map.of("txn_time", "time", "due_time", "due", "back_time", "expectedUntil")
        .forEach(
            (column, field) ->
                row.put(
                    column,
                    event.has(field)
                        ? (Long) ((event.get(field).asLong() + ZONE_OFFSET) * 1_000)
                        : null));
    record
        .putObject("source")
        .put("version", "3.7.1.Final")
        .put("connector", "postgresql")
        .put("name", "mes")
        .put("snapshot", "false")
        .put("db", "mes")
        .put("sequence", "[\"24023128\",\"24023184\"]")
        .put("schema", "public")
        .put("table", "wip_history")
        .put("txId", 741)
        .put("lsn", 24_023_184)
        .putNull("xmin");
    for (ObjectNode stamped :
        List.of(
            record.withObjectProperty("source"), record.putNull("transaction").put("op", "c"))) {
      stamped.put("ts_ms", time).put("ts_us", time * 1_000).put("ts_ns", time * 1_000_000);
    }
    return new ProducerRecord<>(
        TOPIC, Json.bytes(Json.object().set("txn_id", event.get("eventId"))), Json.bytes(record));
  }
}
