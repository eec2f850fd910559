package org.salpa.stream.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.ShiftOutput;
import org.salpa.avro.ShopStatus;
import org.salpa.avro.ShopWarnings;
import org.salpa.floor.Floor;
import org.salpa.floor.warning.Warning;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.kpi.ShiftResult;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.shop.Route;
import org.salpa.replan.Lists;
import org.salpa.replan.Publication;
import org.salpa.replan.Replanner;
import org.salpa.replan.Search;
import org.salpa.stream.store.PlanStore;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;
import org.salpa.wire.records.EnergyRecords;
import org.salpa.wire.records.PlanRecords;
import org.salpa.wire.records.WarningRecords;

/** Writes one shop's records to the output topics. */
final class Outbox {
  private static final int MOST_ROUTES = 500;

  /** More than the producer adds to a record's key and value when it measures a request. */
  private static final int FRAMING_BYTES = 256;

  private final String shopId;
  private final PlanStore state;
  private final Instance instance;
  private final Consumer<Routed.Output> outputs;
  private PlanStore.Published published;
  private @Nullable List<LotOutlook> lots;
  private @Nullable ShopWarnings warnings;

  Outbox(
      String shopId,
      PlanStore state,
      PlanStore.Published published,
      Instance instance,
      Consumer<Routed.Output> outputs) {
    this.shopId = shopId;
    this.state = state;
    this.instance = instance;
    this.outputs = outputs;
    this.published = published;
  }

  /** A stream thread commits only between callbacks, so all of this is in one transaction. */
  void plan(Publication publication, PlanRecords records) {
    List<String> listed =
        records.lists().stream().map(list -> list.getMachineId().toString()).toList();
    Set<String> kept = Set.copyOf(listed);
    int pages = records.forecasts().size();
    // All is encoded before any is sent, so that a failure cannot leave half a plan to commit.
    List<Routed.Output> whole = new ArrayList<>();
    published.machineIds().stream()
        .filter(id -> !kept.contains(id))
        .forEach(id -> whole.add(output(Topic.DISPATCH_LISTS, "/" + id, null)));
    whole.addAll(
        records.lists().parallelStream()
            .map(list -> output(Topic.DISPATCH_LISTS, "/" + list.getMachineId(), list))
            .toList());
    IntStream.range(pages, published.forecastPages())
        .forEach(page -> whole.add(output(Topic.LOT_FORECASTS, "/" + page, null)));
    records
        .forecasts()
        .forEach(page -> whole.add(output(Topic.LOT_FORECASTS, "/" + page.getPage(), page)));
    whole.add(output(Topic.ENERGY_KPIS, "", records.kpis()));
    whole.add(output(Topic.SCHEDULES, "", records.schedule()));
    store(new PlanStore.Published(publication.lists(), listed, pages));
    whole.forEach(outputs);
    lots = records.lots();
  }

  /** Stores the lists again if a command has changed how they are followed. */
  void keep(Lists lists) {
    if (!lists.equals(published.lists())) {
      store(new PlanStore.Published(lists, published.machineIds(), published.forecastPages()));
    }
  }

  /** The lots' forecasts in the latest plan; null until this instance has published one. */
  @Nullable List<LotOutlook> lots() {
    return lots;
  }

  void front(Search.Result result) {
    send(
        Topic.FRONTS,
        "",
        PlanRecords.front(
            result.search().situation().open(),
            result.front(),
            result.chosen(),
            result.evaluations()));
  }

  void hour(HourlyEnergy.Hour hour) {
    send(
        Topic.ENERGY_ACTUALS,
        "/" + Instant.ofEpochMilli(hour.start()),
        EnergyRecords.actuals(hour));
  }

  void status(Replanner replanner, int wip, int waitingEvents, long wallTime) {
    Floor floor = replanner.floor();
    Replanner.Memo memo = replanner.memo();
    List<CharSequence> routes =
        floor.shop().routes().stream().limit(MOST_ROUTES).<CharSequence>map(Route::id).toList();
    send(
        Topic.SHOP_STATUS,
        "",
        new ShopStatus(
            shopId,
            memo.version(),
            Instant.ofEpochMilli(floor.now(wallTime)),
            Instant.ofEpochMilli(wallTime),
            wip,
            waitingEvents,
            memo.searchPending() || memo.pendingRepair() != null,
            routes,
            ShiftResult.latest(floor, wallTime).stream()
                .map(
                    result ->
                        new ShiftOutput(
                            Instant.ofEpochMilli(result.shift().start()),
                            Instant.ofEpochMilli(result.shift().end()),
                            result.completed(),
                            result.late()))
                .toList()));
  }

  /** Publishes them if they have changed, or have not been since the shop was opened. */
  void warnings(List<Warning> all, @Nullable String meantShopId) {
    ShopWarnings record = WarningRecords.of(shopId, all, meantShopId);
    if (!record.equals(warnings)) {
      send(Topic.WARNINGS, "", record);
      warnings = record;
    }
  }

  void retractWarnings() {
    send(Topic.WARNINGS, "", null);
  }

  /** Puts a tombstone on every key of the shop. The hours are those of its energy. */
  void retractAll(LongStream hours) {
    published.machineIds().forEach(id -> send(Topic.DISPATCH_LISTS, "/" + id, null));
    IntStream.range(0, published.forecastPages())
        .forEach(page -> send(Topic.LOT_FORECASTS, "/" + page, null));
    hours.forEach(hour -> send(Topic.ENERGY_ACTUALS, "/" + Instant.ofEpochMilli(hour), null));
    Stream.of(Topic.ENERGY_KPIS, Topic.SCHEDULES, Topic.FRONTS, Topic.SHOP_STATUS, Topic.WARNINGS)
        .forEach(topic -> send(topic, "", null));
  }

  private void store(PlanStore.Published next) {
    state.save(next);
    published = next;
  }

  private void send(Topic topic, String keySuffix, @Nullable SpecificRecordBase record) {
    outputs.accept(output(topic, keySuffix, record));
  }

  private Routed.Output output(Topic topic, String keySuffix, @Nullable SpecificRecordBase record) {
    String key = shopId + keySuffix;
    if (record == null) {
      return Routed.Output.of(topic, key, null);
    }
    byte[] value = instance.encoder().encode(topic, record);
    requireSendable(topic, key.getBytes(UTF_8).length + value.length + FRAMING_BYTES);
    return Routed.Output.of(topic, key, value);
  }

  /** The producer would refuse too large a record only later, and stop the stream thread. */
  private void requireSendable(Topic topic, int bytes) {
    if (bytes > instance.mostRequestBytes()) {
      throw new InvalidInputException(
          Limits.refusal(
                  bytes, instance.mostRequestBytes(), "bytes in a record of " + topic.suffix())
              + "; raise max.request.size, and the topic's max.message.bytes with it");
    }
  }
}
