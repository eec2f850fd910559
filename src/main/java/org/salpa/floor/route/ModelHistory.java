package org.salpa.floor.route;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * A shop's models in order of time. The latest is in force. Earlier ones tell what the steps in
 * earlier events mean, and what energy cost then.
 */
public final class ModelHistory {
  /** A tariff may be renewed every few minutes, and each time with the whole model. */
  private static final int MOST_RATINGS = 16;

  /** The running hour and the one before keep all of theirs. */
  private static final long LEAST_KEPT = Duration.ofHours(2).toMillis();

  /** A time for which one model's tariff and machines count. */
  public record Period(Shop shop, long from, long to) {}

  private record Stamp(long time, long sequence) {
    static Stamp of(ModelChange change) {
      return new Stamp(change.time(), change.sequence());
    }
  }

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

    boolean hasRatingsOf(Entry other) {
      return change.shop().powerUnit() == other.change.shop().powerUnit()
          && change.shop().zone().equals(other.change.shop().zone())
          && change.shop().tariff().equals(other.change.shop().tariff())
          && change.shop().stations().equals(other.change.shop().stations());
    }

    /** A model that states no time has that of the wall clock. */
    boolean isOnEventsClock() {
      return change.timed() || change.shop().policy().clock() == Policy.Clock.WALL;
    }

    /** Whether its time can be compared with those of the events up to now. */
    boolean isPlacedAt(long now) {
      return isOnEventsClock() || change.time() <= now;
    }
  }

  private final NavigableMap<Stamp, Entry> models =
      new TreeMap<>(Comparator.comparingLong(Stamp::time).thenComparingLong(Stamp::sequence));
  private final Map<String, RouteHistory> routes = new HashMap<>();
  private @Nullable Entry latest;

  private @Nullable List<Entry> ratings;
  private long keptFrom;

  public ModelHistory(long keptFrom) {
    this.keptFrom = keptFrom;
  }

  /** Whether the model was news. */
  public boolean add(ModelChange change) {
    Entry known =
        models.putIfAbsent(Stamp.of(change), new Entry(change, new ShopIndex(change.shop())));
    changed();
    return known == null;
  }

  /** Takes back a model that is not the only one. */
  public void remove(ModelChange change) {
    models.remove(Stamp.of(change));
    changed();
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
    return !last.isPlacedAt(now)
        && models.values().stream().anyMatch(model -> !model.hasLayoutOf(last));
  }

  public List<ModelChange> changes() {
    return models.values().stream().map(Entry::change).toList();
  }

  /** Before this time, the {@link #periods} may be wrong, as their models have been dropped. */
  public long keptFrom() {
    return keptFrom;
  }

  /** Whether this model has brought another tariff or other machines. */
  public boolean changesRatings(ModelChange change) {
    return ratings().stream().anyMatch(model -> Stamp.of(model.change).equals(Stamp.of(change)));
  }

  /** Divides a time between the models that were in force. */
  public List<Period> periods(long from, long to, long now) {
    List<Period> periods = new ArrayList<>();
    long start = from;
    for (Entry model : ratings()) {
      long time = model.change.time();
      if (time > start && time < to) {
        periods.add(period(start, time, now));
        start = time;
      }
    }
    periods.add(period(start, to, now));
    return periods;
  }

  /**
   * Drops the models that no longer tell what a step means or what an hour cost, and says if there
   * were any.
   *
   * @param mentions by each route that has lots, the earlier times at which events name its steps
   */
  public boolean expire(long now, long cutOff, Map<String, NavigableSet<Long>> mentions) {
    Set<Entry> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    kept.add(requireNonNull(latest));
    List<Entry> all = ratings();
    int oldest = Math.max(0, all.size() - MOST_RATINGS);
    if (oldest > 0 && all.get(oldest).isPlacedAt(now)) {
      keptFrom = Math.max(keptFrom, Math.min(now - LEAST_KEPT, all.get(oldest).change.time()));
    }
    for (int i = 0; i < all.size(); i++) {
      if (since(all, i + 1) > Math.max(cutOff, keptFrom)
          && (i >= oldest || all.get(i + 1).isPlacedAt(now))) {
        kept.add(all.get(i));
      }
    }
    Stream.concat(mentions.keySet().stream(), current().shop().routes().stream().map(Route::id))
        .distinct()
        .forEach(id -> keepRevisions(id, cutOff, mentions.getOrDefault(id, new TreeSet<>()), kept));
    boolean dropped = models.values().retainAll(kept);
    if (dropped) {
      changed();
    }
    return dropped;
  }

  /** A step is read by the version of its time, or else by the one before or after. */
  private void keepRevisions(
      String routeId, long cutOff, NavigableSet<Long> mentions, Set<Entry> kept) {
    List<Entry> revisions = revisionsOf(routeId);
    for (int i = 0; i < revisions.size(); i++) {
      long until = since(revisions, i + 2);
      if (until >= cutOff
          || !mentions
              .subSet(i < 2 ? Long.MIN_VALUE : since(revisions, i - 1), true, until, true)
              .isEmpty()) {
        kept.add(revisions.get(i));
      }
    }
  }

  private static long since(List<Entry> models, int index) {
    return index < models.size() ? models.get(index).change.time() : Long.MAX_VALUE;
  }

  /** A model whose time cannot be placed among the events counts wherever it states the prices. */
  private Period period(long from, long to, long now) {
    Shop present = current().shop();
    Shop found = null;
    for (Entry model : ratings()) {
      Shop shop = model.change.shop();
      if (shop.powerUnit() == present.powerUnit()
          && (found == null
              || ((model.change.time() <= from || !model.isPlacedAt(now))
                  && (model.isOnEventsClock()
                      || states(shop, from, to)
                      || !states(found, from, to))))) {
        found = shop;
      }
    }
    return new Period(requireNonNullElse(found, present), from, to);
  }

  private static boolean states(Shop shop, long from, long to) {
    return shop.tariff().priceGaps(shop.zone(), from, Math.max(to, from + 1)).isEmpty();
  }

  /** The models that changed the tariff or the machines, oldest first. */
  private List<Entry> ratings() {
    if (ratings == null) {
      ratings = new ArrayList<>();
      for (Entry model : models.values()) {
        if (ratings.isEmpty() || !model.hasRatingsOf(ratings.get(ratings.size() - 1))) {
          ratings.add(model);
        }
      }
    }
    return ratings;
  }

  private void changed() {
    latest = models.lastEntry().getValue();
    routes.clear();
    ratings = null;
  }

  /** The models that changed a route's layout, oldest first. */
  private List<Entry> revisionsOf(String routeId) {
    List<Entry> revisions = new ArrayList<>();
    for (Entry model : models.values()) {
      List<Step> steps = model.steps(routeId);
      boolean same =
          !revisions.isEmpty()
              && StepMatching.isSameLayout(
                  revisions.get(revisions.size() - 1).steps(routeId), steps);
      if (!same && (!steps.isEmpty() || model.equals(latest))) {
        revisions.add(model);
      }
    }
    return revisions;
  }

  private RouteHistory versionsOf(String routeId) {
    List<Map.Entry<Long, List<Step>>> layouts = new ArrayList<>();
    revisionsOf(routeId)
        .forEach(model -> layouts.add(Map.entry(model.change.time(), model.steps(routeId))));
    int last = layouts.size() - 1;
    layouts.set(last, Map.entry(layouts.get(last).getKey(), requireNonNull(latest).steps(routeId)));
    return new RouteHistory(layouts, models.firstEntry().getValue().isOnEventsClock());
  }
}
