package org.salpa.stream.shop;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.ShopWarnings;
import org.salpa.floor.warning.Warning;
import org.salpa.stream.metrics.ShopGauges;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.task.Failures;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;
import org.salpa.wire.records.WarningRecords;

/** Stands for a shop whose stored state cannot be opened, and leaves that state as it is. */
final class UnopenedShop {
  private final String reason;
  private final Instance instance;
  private final Consumer<Routed.Output> outputs;
  private final ShopGauges gauges;
  private @Nullable ShopWarnings unsent;

  UnopenedShop(
      String shopId,
      Throwable failure,
      Instance instance,
      Consumer<Routed.Output> outputs,
      long wallTime) {
    this.instance = instance;
    this.outputs = outputs;
    reason =
        "shop %s is set aside, as its stored state cannot be opened: %s"
            .formatted(shopId, Failures.describe(failure));
    gauges = instance.metrics().forShop(shopId, wallTime);
    gauges.setAside(true);
    unsent =
        WarningRecords.of(
            shopId,
            List.of(
                Warning.ofShop(
                    Warning.Kind.SET_ASIDE, "Inputs go to the dead letters, since " + reason)),
            null);
  }

  void accept(Envelope input) {
    outputs.accept(instance.deadLetter(input, reason));
  }

  /** Nothing may be sent while a task starts. */
  void tick() {
    if (unsent != null) {
      outputs.accept(
          Routed.Output.of(
              Topic.WARNINGS,
              unsent.getShopId().toString(),
              instance.encoder().encode(Topic.WARNINGS, unsent)));
      unsent = null;
    }
  }

  void close() {
    gauges.close();
  }
}
