package org.salpa.stream.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.ChangeRecord;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.log.TopicMapping;
import org.salpa.files.shop.ShopReader;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.task.CommitPacer;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;
import org.salpa.wire.registry.Frame;

/**
 * Decodes each input far enough to know its shop. It keeps no state, so inputs may gain partitions.
 */
public final class IntakeProcessor extends ContextualProcessor<byte[], byte[], String, Routed> {
  private final Instance instance;

  public IntakeProcessor(Instance instance) {
    this.instance = instance;
  }

  @Override
  public void init(ProcessorContext<String, Routed> context) {
    super.init(context);

    context.schedule(
        Instance.TICK,
        PunctuationType.WALL_CLOCK_TIME,
        time -> CommitPacer.ofThisThread().tick(context));
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context().recordMetadata().orElseThrow();
    Optional<Topic> own = instance.topics().find(origin.topic());
    // Until a mapping has told its kind, a record of the MES's counts as a lot event.
    Topic topic = own.orElse(Topic.LOT_EVENTS);
    if (record.value() == null) {
      instance.metrics().event(topic, "NONE", "tombstone");
      return;
    }
    Envelope input =
        new Envelope(
            topic,
            origin.partition(),
            origin.offset(),
            record.timestamp(),
            record.key(),
            record.headers(),
            record.value(),
            null,
            own.isPresent() ? null : origin.topic());
    route(input, instance).ifPresent(routed -> routed.forward(context()));
    CommitPacer commits = CommitPacer.ofThisThread();
    commits.countRecord();
    commits.request(context());
  }

  /**
   * A parcel for the input's shop, a parcel to park until its schema is at hand, or a dead letter.
   * Empty for a deleted row, or one that its mapping skips.
   */
  static Optional<Routed> route(Envelope input, Instance instance) {
    try {
      return instance
          .watchdog()
          .call("decoding " + instance.place(input), () -> decode(input, instance));
    } catch (RuntimeException | StackOverflowError e) {
      // Whatever a record does to a parser, it must not stop the records behind it.
      return Optional.of(instance.deadLetter(input, e));
    }
  }

  private static Optional<Routed> decode(Envelope input, Instance instance) {
    String origin = instance.origin(input);
    Optional<ObjectNode> tree = instance.decoder().decode(origin, input.value(), input.headers());
    if (tree.isEmpty()) {
      return Optional.of(parcel(null, input));
    }
    boolean avro = Frame.of(origin, input.value(), input.headers()).isPresent();
    Optional<Routed> routed =
        input.mesTopic() == null
            ? unwrapped(input, tree.get(), avro)
            : mappingOf(input, instance)
                .read(tree.get(), avro, input.timestamp())
                .map(event -> addressed(input, Topic.of(event.kind()), event.json()));
    if (routed.isEmpty()) {
      instance.metrics().event(input.topic(), "NONE", "skipped");
    }
    return routed;
  }

  private static Optional<Routed> unwrapped(Envelope input, ObjectNode tree, boolean avro) {
    ChangeRecord change = ChangeRecord.of(tree);
    if (change.deleted()) {
      return Optional.empty();
    }
    return Optional.of(
        avro || change.wasWrapped(tree)
            ? addressed(input, input.topic(), change.row())
            : parcel(shopOf(tree), input));
  }

  /** A parked record may outlive its topic's place in the settings. */
  private static TopicMapping mappingOf(Envelope input, Instance instance) {
    TopicMapping mapping = instance.mappings().get(input.mesTopic());
    if (mapping == null) {
      throw new InvalidInputException("mes.topics no longer names this topic");
    }
    return mapping;
  }

  private static Routed addressed(Envelope input, Topic topic, ObjectNode event) {
    return parcel(shopOf(event), input.decodedAs(topic, Json.bytes(event)));
  }

  private static String shopOf(ObjectNode event) {
    Findings findings = new Findings();
    String shopId = ShopReader.shopId(Field.root(event, findings));
    findings.requireNoErrors("; ");
    return shopId;
  }

  private static Routed parcel(@Nullable String shopId, Envelope input) {
    byte[] packed = input.pack();
    Limits.PACKED_BYTES.require(packed.length);
    return new Routed.Parcel(shopId, packed);
  }
}
