package org.salpa.stream;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;
import org.salpa.stream.intake.IntakeProcessor;
import org.salpa.stream.intake.ParkingProcessor;
import org.salpa.stream.setup.InternalTopic;
import org.salpa.stream.shop.ShopsProcessor;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;
import org.salpa.wire.TopicNames;

/**
 * Wires the processors together.
 *
 * <pre>
 * inputs ─► intake ─────────── by-shop ────────► shops ─► outputs
 *             └─ parking ─► parked ─ released ─┘
 * </pre>
 */
final class SalpaTopology {
  private SalpaTopology() {}

  static Topology build(Instance instance, int partitions) {
    StreamsBuilder builder = new StreamsBuilder();
    Stream.of(ParkingProcessor.STORE, ShopsProcessor.STORE)
        .forEach(
            name ->
                builder.addStateStore(
                    Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray())));
    Consumed<byte[], byte[]> raw =
        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
            .withTimestampExtractor(
                (record, previous) ->
                    record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis());

    KStream<String, Routed> inputs =
        builder.stream(
                Stream.concat(
                        Topic.INPUTS.stream().map(instance.topics()::of),
                        instance.mappings().keySet().stream())
                    .toList(),
                raw)
            .process(() -> new IntakeProcessor(instance), Named.as("intake"));
    KStream<String, Routed> released =
        parcels(inputs, InternalTopic.PARKING, partitions)
            .process(
                () -> new ParkingProcessor(instance), Named.as("parked"), ParkingProcessor.STORE);
    KStream<String, Routed> results =
        parcels(inputs, InternalTopic.BY_SHOP, partitions)
            .merge(parcels(released, InternalTopic.RELEASED, partitions))
            .process(
                () -> new ShopsProcessor(instance, System::nanoTime),
                Named.as("shops"),
                ShopsProcessor.STORE);
    Stream.of(inputs, released, results).forEach(stream -> sendOutputs(stream, instance.topics()));
    return builder.build();
  }

  private static KStream<String, byte[]> parcels(
      KStream<String, Routed> routed, InternalTopic topic, int partitions) {
    boolean addressed = topic != InternalTopic.PARKING;
    return routed
        .filter(
            (key, value) ->
                value instanceof Routed.Parcel parcel && (parcel.shopId() != null) == addressed)
        .map(
            (key, value) ->
                KeyValue.pair(
                    requireNonNullElse(((Routed.Parcel) value).shopId(), ""),
                    ((Routed.Parcel) value).packed()))
        .repartition(
            Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                .withName(topic.label())
                .withNumberOfPartitions(topic.partitions(partitions)));
  }

  /** The output rides in the key, which tells the sink both the topic and the key's bytes. */
  private static void sendOutputs(KStream<String, Routed> routed, TopicNames topics) {
    Serde<Routed.Output> keyBytes =
        Serdes.serdeFrom(
            (topic, output) -> output.key(),
            (topic, bytes) -> {
              throw new UnsupportedOperationException("outputs are not read back");
            });
    routed
        .process(Unwrap::new)
        .to(
            (output, value, context) -> topics.of(output.topic()),
            Produced.with(keyBytes, Serdes.ByteArray()));
  }

  private static final class Unwrap
      extends ContextualProcessor<String, Routed, Routed.Output, byte[]> {
    @Override
    public void process(Record<String, Routed> record) {
      if (record.value() instanceof Routed.Output output) {
        context()
            .forward(new Record<>(output, output.value(), record.timestamp(), output.headers()));
      }
    }
  }
}
