package org.salpa.floor;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.salpa.floor.event.MeterReport;
import org.salpa.model.Limits;

/** The readings of a shop's meters, of which it keeps a bounded number. */
public final class Meters {
  /** The running hour and the one before are never dropped, only thinned out. */
  private static final long LEAST_KEPT = Duration.ofHours(2).toMillis();

  private static final Comparator<MeterReport> AT_ONE_INSTANT =
      Comparator.comparing(MeterReport::isTotal).thenComparing(MeterReport::eventId);

  private final Map<String, NavigableMap<Long, MeterReport>> byMachine = new HashMap<>();
  private final Map<String, Long> revisions = new HashMap<>();
  private long keptFrom;

  Meters(long keptFrom) {
    this.keptFrom = keptFrom;
  }

  /** Whether the reading was news. */
  boolean add(MeterReport reading) {
    NavigableMap<Long, MeterReport> readings =
        byMachine.computeIfAbsent(reading.machineId(), id -> new TreeMap<>());
    MeterReport held = readings.get(reading.time());
    if (held != null && AT_ONE_INSTANT.compare(reading, held) <= 0) {
      return false;
    }
    readings.put(reading.time(), reading);
    if (held != null || readings.lastKey() > reading.time()) {
      revisions.merge(reading.machineId(), 1L, Long::sum);
    }
    return true;
  }

  /** One machine's, by time. */
  public NavigableMap<Long, MeterReport> of(String machineId) {
    return byMachine.getOrDefault(machineId, Collections.emptyNavigableMap());
  }

  /** Rises whenever a machine's readings change, other than by a newer one. */
  public long revision(String machineId) {
    return revisions.getOrDefault(machineId, 0L);
  }

  /** Readings before this time have been dropped for lack of room. */
  public long keptFrom() {
    return keptFrom;
  }

  Stream<MeterReport> all() {
    return byMachine.values().stream().flatMap(readings -> readings.values().stream());
  }

  void expire(long now, long cutOff) {
    dropBefore(cutOff);
    int most = Limits.METER_READINGS.most();
    if (size() > most) {
      long[] times = all().mapToLong(MeterReport::time).sorted().toArray();
      keptFrom = Math.max(keptFrom, Math.min(now - LEAST_KEPT, times[times.length - most / 2]));
      dropBefore(keptFrom);
    }
    for (long slot = 1_000; size() > most; slot *= 2) {
      thinOut(slot);
    }
  }

  /** Each machine keeps the reading that leads up to this time. */
  private void dropBefore(long time) {
    byMachine.forEach(
        (id, readings) -> {
          Long lead = readings.floorKey(time);
          if (lead != null && lead > readings.firstKey()) {
            readings.headMap(lead).clear();
            revisions.merge(id, 1L, Long::sum);
          }
        });
  }

  /** Keeps each machine's first reading in every slot of this length. */
  private void thinOut(long slot) {
    byMachine.forEach(
        (id, readings) -> {
          Set<Long> taken = new HashSet<>();
          readings.keySet().removeIf(time -> !taken.add(time / slot));
          revisions.merge(id, 1L, Long::sum);
        });
  }

  private long size() {
    return byMachine.values().stream().mapToLong(Map::size).sum();
  }
}
