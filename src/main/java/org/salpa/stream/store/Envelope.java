package org.salpa.stream.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
import java.io.IOException;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.salpa.wire.Topic;

/**
 * An input record as it came, so that it can still be dead-lettered whole after any wait.
 *
 * @param topic the one that carries its kind of event
 * @param decoded the event's JSON, unless the value is just that
 * @param mesTopic the MES's own topic, if it came from one
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
public record Envelope(
    Topic topic,
    int partition,
    long offset,
    long timestamp,
    byte @Nullable [] key,
    Headers headers,
    byte[] value,
    byte @Nullable [] decoded,
    @Nullable String mesTopic) {
  private static final int OFFSET_BITS = 20;

  public byte[] json() {
    return decoded == null ? value : decoded;
  }

  public Envelope decodedAs(Topic kind, byte[] json) {
    return new Envelope(kind, partition, offset, timestamp, key, headers, value, json, mesTopic);
  }

  /** Rises with the record's timestamp and then with its offset. */
  long sequence() {
    return (timestamp << OFFSET_BITS) | (offset & ((1 << OFFSET_BITS) - 1));
  }

  public byte[] pack() {
    return Packing.pack(
        out -> {
          out.writeUTF(topic.name());
          out.writeInt(partition);
          out.writeLong(offset);
          out.writeLong(timestamp);
          Packing.writeBytes(out, key);
          Header[] all = headers.toArray();
          out.writeInt(all.length);
          for (Header header : all) {
            Packing.writeBytes(out, header.key().getBytes(UTF_8));
            Packing.writeBytes(out, header.value());
          }
          Packing.writeBytes(out, value);
          Packing.writeBytes(out, decoded);
          out.writeUTF(requireNonNullElse(mesTopic, ""));
        });
  }

  public static Envelope unpack(byte[] packed) {
    return Packing.unpack(
        packed,
        in ->
            new Envelope(
                Topic.valueOf(in.readUTF()),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                Packing.readBytes(in),
                readHeaders(in),
                requireNonNull(Packing.readBytes(in)),
                Packing.readBytes(in),
                Packing.formatOf(packed) == 1
                    ? null
                    : StringUtils.defaultIfEmpty(in.readUTF(), null)));
  }

  private static Headers readHeaders(DataInputStream in) throws IOException {
    Headers headers = new RecordHeaders();
    for (int left = in.readInt(); left > 0; left--) {
      headers.add(new String(requireNonNull(Packing.readBytes(in)), UTF_8), Packing.readBytes(in));
    }
    return headers;
  }
}
