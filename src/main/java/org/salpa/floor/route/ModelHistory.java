package org.salpa.floor.route;

import static java.util.Objects.requireNonNull;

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
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * A shop's models in order of time. The latest is in force. Earlier ones tell what the steps in
 * earlier events mean, and what energy cost then.
 */
public final class ModelHistory {

  private record Stamp(long time, long sequence) {
    static Stamp of(ModelChange change) {
      return new Stamp(change.time(), change.sequence());
    }
  }

  private final NavigableMap<Stamp, ModelVersion> models =
      new TreeMap<>(Comparator.comparingLong(Stamp::time).thenComparingLong(Stamp::sequence));
  private final Map<String, RouteHistory> routes = new HashMap<>();
  private @Nullable ModelVersion latest;

  private @Nullable RatingHistory ratings;
  private long keptFrom;

  public ModelHistory(long keptFrom) {
    this.keptFrom = keptFrom;
  }

  /** Whether the model was news. */
  public boolean add(ModelChange change) {
    ModelVersion known =
        models.putIfAbsent(
            Stamp.of(change), new ModelVersion(change, new ShopIndex(change.shop())));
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
    return requireNonNull(latest).index();
  }

  public ModelChange latest() {
    return requireNonNull(latest).change();
  }

  public RouteHistory route(String id) {
    return routes.computeIfAbsent(id, this::versionsOf);
  }

  /** Whether a route was revised at a time that cannot be placed among the events up to now. */
  public boolean hasUntimedRevision(long now) {
    ModelVersion last = requireNonNull(latest);
    return !last.isPlacedAt(now)
        && models.values().stream().anyMatch(model -> !model.hasLayoutOf(last));
  }

  public List<ModelChange> changes() {
    return models.values().stream().map(ModelVersion::change).toList();
  }

  /** Before this time, the {@link #ratings} may be wrong, as their models have been dropped. */
  public long keptFrom() {
    return keptFrom;
  }

  public RatingHistory ratings() {
    if (ratings == null) {
      ratings = new RatingHistory(models.values());
    }
    return ratings;
  }

  /**
   * Drops the models that no longer tell what a step means or what an hour cost, and says if there
   * were any.
   *
   * @param mentions by each route that has lots, the earlier times at which events name its steps
   */
  public boolean expire(long now, long cutOff, Map<String, NavigableSet<Long>> mentions) {
    Set<ModelVersion> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    kept.add(requireNonNull(latest));
    keptFrom = Math.max(keptFrom, ratings().roomFrom(now));
    ratings().neededFrom(Math.max(cutOff, keptFrom), now).forEach(kept::add);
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
      String routeId, long cutOff, NavigableSet<Long> mentions, Set<ModelVersion> kept) {
    List<ModelVersion> revisions = revisionsOf(routeId);
    for (int i = 0; i < revisions.size(); i++) {
      long until = ModelVersion.since(revisions, i + 2);
      if (until >= cutOff
          || !mentions
              .subSet(
                  i < 2 ? Long.MIN_VALUE : ModelVersion.since(revisions, i - 1), true, until, true)
              .isEmpty()) {
        kept.add(revisions.get(i));
      }
    }
  }

  private void changed() {
    latest = models.lastEntry().getValue();
    routes.clear();
    ratings = null;
  }

  /** The models that changed a route's layout, oldest first. */
  private List<ModelVersion> revisionsOf(String routeId) {
    List<ModelVersion> revisions = new ArrayList<>();
    for (ModelVersion model : models.values()) {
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
        .forEach(model -> layouts.add(Map.entry(model.change().time(), model.steps(routeId))));
    int last = layouts.size() - 1;
    layouts.set(last, Map.entry(layouts.get(last).getKey(), requireNonNull(latest).steps(routeId)));
    return new RouteHistory(layouts, models.firstEntry().getValue().isOnEventsClock());
  }
}
