package org.salpa.wire.records;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.DispatchList;
import org.salpa.avro.EnergyKpis;
import org.salpa.avro.LotForecasts;
import org.salpa.avro.Schedule;

/**
 * Gathers a subscriber's records, which come at different speeds, into whole plans. Not
 * thread-safe.
 */
public final class PlanAssembler {
  /** Versions that a slow partition may hold open before the oldest is given up. */
  private static final int MOST_OPEN = 16;

  private static final class Parts {
    private final Map<String, DispatchList> lists = new LinkedHashMap<>();
    private final SortedMap<Integer, LotForecasts> pages = new TreeMap<>();
    private @Nullable Schedule schedule;
    private @Nullable EnergyKpis kpis;

    Optional<PlanRecords> whole() {
      if (schedule == null
          || kpis == null
          || lists.size() < schedule.getListCount()
          || pages.isEmpty()
          || pages.size() < pages.values().iterator().next().getPageCount()) {
        return Optional.empty();
      }
      return Optional.of(
          new PlanRecords(
              schedule, List.copyOf(lists.values()), kpis, List.copyOf(pages.values())));
    }
  }

  private final Map<String, NavigableMap<Long, Parts>> open = new HashMap<>();
  private final Map<String, Long> delivered = new HashMap<>();

  /**
   * Returns the plan that this record completes, if any. Records that are no part of a plan are
   * ignored.
   */
  public Optional<PlanRecords> add(SpecificRecordBase record) {
    if (record instanceof Schedule schedule) {
      return add(schedule.getShopId(), schedule.getVersion(), parts -> parts.schedule = schedule);
    }
    if (record instanceof DispatchList list) {
      return add(
          list.getShopId(),
          list.getVersion(),
          parts -> parts.lists.put(list.getMachineId().toString(), list));
    }
    if (record instanceof EnergyKpis kpis) {
      return add(kpis.getShopId(), kpis.getVersion(), parts -> parts.kpis = kpis);
    }
    if (record instanceof LotForecasts page) {
      return add(
          page.getShopId(), page.getVersion(), parts -> parts.pages.put(page.getPage(), page));
    }
    return Optional.empty();
  }

  private Optional<PlanRecords> add(CharSequence shop, long version, Consumer<Parts> change) {
    String shopId = shop.toString();
    if (version <= delivered.getOrDefault(shopId, 0L)) {
      return Optional.empty();
    }
    NavigableMap<Long, Parts> versions = open.computeIfAbsent(shopId, id -> new TreeMap<>());
    Parts parts = versions.computeIfAbsent(version, unused -> new Parts());
    change.accept(parts);
    Optional<PlanRecords> whole = parts.whole();
    if (whole.isPresent()) {
      delivered.put(shopId, version);
      versions.headMap(version, true).clear();
    } else if (versions.size() > MOST_OPEN) {
      versions.pollFirstEntry();
    }
    return whole;
  }
}
