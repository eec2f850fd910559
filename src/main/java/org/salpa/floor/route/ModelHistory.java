package org.salpa.floor.route;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * A shop's models in order of time. The latest is in force. Earlier ones tell what the steps in
 * earlier events mean.
 */
public final class ModelHistory {
  private record Stamp(long time, long sequence) {}

  private record Entry(ModelChange change, ShopIndex index) {
    List<Step> steps(String routeId) {
      Route route = index.route(routeId);
      return route == null ? List.of() : route.steps();
    }

    boolean hasLayoutOf(Entry other) {
      List<Route> routes = change.shop().routes();
      return routes.size() == other.change.shop().routes().size()
          && routes.stream()
              .allMatch(route -> StepMatching.isSameLayout(route.steps(), other.steps(route.id())));
    }

    /** A model that states no time has that of the wall clock. */
    boolean isOnEventsClock() {
      return change.timed() || change.shop().policy().clock() == Policy.Clock.WALL;
    }
  }

  private final NavigableMap<Stamp, Entry> models =
      new TreeMap<>(Comparator.comparingLong(Stamp::time).thenComparingLong(Stamp::sequence));
  private final Map<String, RouteHistory> routes = new HashMap<>();
  private @Nullable Entry latest;

  /** Whether the model was news. */
  public boolean add(ModelChange change) {
    Entry known =
        models.putIfAbsent(
            new Stamp(change.time(), change.sequence()),
            new Entry(change, new ShopIndex(change.shop())));
    latest = models.lastEntry().getValue();
    routes.clear();
    return known == null;
  }

  public boolean isEmpty() {
    return latest == null;
  }

  public ShopIndex current() {
    return requireNonNull(latest).index;
  }

  public ModelChange latest() {
    return requireNonNull(latest).change;
  }

  public RouteHistory route(String id) {
    return routes.computeIfAbsent(id, this::versionsOf);
  }

  /** Whether a route was revised at a time that cannot be placed among the events up to now. */
  public boolean hasUntimedRevision(long now) {
    Entry last = requireNonNull(latest);
    return !last.isOnEventsClock()
        && last.change.time() > now
        && models.values().stream().anyMatch(model -> !model.hasLayoutOf(last));
  }

  public List<ModelChange> changes() {
    return models.values().stream().map(Entry::change).toList();
  }

  /** Drops the models that were replaced before this time, and those that revised no route. */
  public void forgetBefore(long time) {
    Stamp inForce = models.lowerKey(new Stamp(time, Long.MIN_VALUE));
    if (inForce != null) {
      models.headMap(inForce).clear();
    }
    Entry previous = null;
    for (Iterator<Entry> each = models.headMap(models.lastKey()).values().iterator();
        each.hasNext(); ) {
      Entry model = each.next();
      if (previous != null && model.hasLayoutOf(previous)) {
        each.remove();
      }
      previous = model;
    }
  }

  private RouteHistory versionsOf(String routeId) {
    List<Map.Entry<Long, List<Step>>> layouts = new ArrayList<>();
    for (Entry model : models.values()) {
      List<Step> steps = model.steps(routeId);
      int last = layouts.size() - 1;
      boolean same = last >= 0 && StepMatching.isSameLayout(layouts.get(last).getValue(), steps);
      if (same && model.equals(latest)) {
        layouts.set(last, Map.entry(layouts.get(last).getKey(), steps));
      } else if (!same && (!steps.isEmpty() || model.equals(latest))) {
        layouts.add(Map.entry(model.change.time(), steps));
      }
    }
    return new RouteHistory(layouts, models.firstEntry().getValue().isOnEventsClock());
  }
}
