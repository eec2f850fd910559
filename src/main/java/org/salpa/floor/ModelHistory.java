package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;

/**
 * A shop's models in order of time. The latest is in force. Earlier ones tell how long a route was
 * when a lot finished it, so that changing a route does not bring its finished lots back.
 */
final class ModelHistory {
  private record Stamp(long time, long sequence) {}

  private record Entry(ModelChange change, ShopIndex index) {
    Map<String, Integer> routeLengths() {
      return change.shop().routes().stream()
          .collect(Collectors.toMap(Route::id, route -> route.steps().size()));
    }
  }

  private final NavigableMap<Stamp, Entry> models =
      new TreeMap<>(Comparator.comparingLong(Stamp::time).thenComparingLong(Stamp::sequence));
  private @Nullable Entry latest;

  /** Whether the model was news. */
  boolean add(ModelChange change) {
    Entry known =
        models.putIfAbsent(
            new Stamp(change.time(), change.sequence()),
            new Entry(change, new ShopIndex(change.shop())));
    latest = models.lastEntry().getValue();
    return known == null;
  }

  boolean isEmpty() {
    return latest == null;
  }

  ShopIndex current() {
    return requireNonNull(latest).index;
  }

  long currentSince() {
    return requireNonNull(latest).change.time();
  }

  /** The model that was in force just before this time; the current one if none is that old. */
  ShopIndex before(long time) {
    Map.Entry<Stamp, Entry> found = models.lowerEntry(new Stamp(time, Long.MIN_VALUE));
    return found == null ? current() : found.getValue().index;
  }

  List<ModelChange> changes() {
    return models.values().stream().map(Entry::change).toList();
  }

  /**
   * Drops the models that were replaced before this time, and those that changed no route's length.
   */
  void forgetBefore(long time) {
    Stamp inForce = models.lowerKey(new Stamp(time, Long.MIN_VALUE));
    if (inForce != null) {
      models.headMap(inForce).clear();
    }
    Map<String, Integer> previous = null;
    for (Iterator<Entry> each = models.headMap(models.lastKey()).values().iterator();
        each.hasNext(); ) {
      Map<String, Integer> lengths = each.next().routeLengths();
      if (lengths.equals(previous)) {
        each.remove();
      }
      previous = lengths;
    }
  }
}
