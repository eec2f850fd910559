package org.salpa.stream.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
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
    Topic topic = instance.topics().find(origin.topic()).orElseThrow();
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
            null);
    route(input, instance).forward(context());
    CommitPacer commits = CommitPacer.ofThisThread();
    commits.countRecord();
    commits.request(context());
  }

  /**
   * A parcel for the input's shop, a parcel to park until its schema is at hand, or a dead letter.
   */
  static Routed route(Envelope input, Instance instance) {
    try {
      Optional<ObjectNode> tree = instance.decoder().decode(input.value(), input.headers());
      if (tree.isEmpty()) {
        return parcel(null, input);
      }
      Findings findings = new Findings();
      String shopId = ShopReader.shopId(Field.root(tree.get(), findings));
      findings.requireNoErrors("; ");
      boolean wasAvro = Frame.of(input.value(), input.headers()).isPresent();
      return parcel(shopId, wasAvro ? input.withDecoded(Json.bytes(tree.get())) : input);
    } catch (InvalidInputException e) {
      return instance.deadLetter(input, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      // Whatever a record does to a parser, it must not stop the records behind it.
      return instance.deadLetter(input, "it could not be read: " + e);
    }
  }

  private static Routed parcel(@Nullable String shopId, Envelope input) {
    byte[] packed = input.pack();
    Limits.PACKED_BYTES.require(packed.length);
    return new Routed.Parcel(shopId, packed);
  }
}
