package org.salpa.floor.route;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Shop;

/**
 * The models that changed a shop's tariff or its machines. It tells what an hour of the past cost.
 */
public final class RatingHistory {
  /** A tariff may be renewed every few minutes, and each time with the whole model. */
  private static final int MOST_KEPT = 16;

  /** The running hour and the one before keep all of theirs. */
  private static final long LEAST_KEPT = Duration.ofHours(2).toMillis();

  /** A time for which one model's tariff and machines count. */
  public record Period(Shop shop, long from, long to) {}

  /** Oldest first. */
  private final List<ModelVersion> changes = new ArrayList<>();

  RatingHistory(Collection<ModelVersion> models) {
    for (ModelVersion model : models) {
      if (changes.isEmpty() || !model.hasRatingsOf(last())) {
        changes.add(model);
      }
    }
  }

  public boolean holds(ModelChange change) {
    return changes.stream().anyMatch(model -> model.change().equals(change));
  }

  /** Divides a time between the models that were in force. */
  public List<Period> periods(long from, long to, long now) {
    List<Period> periods = new ArrayList<>();
    long start = from;
    for (ModelVersion model : changes) {
      long time = model.change().time();
      if (time > start && time < to) {
        periods.add(period(start, time, now));
        start = time;
      }
    }
    periods.add(period(start, to, now));
    return periods;
  }

  /** From when there is room for all the models. */
  long roomFrom(long now) {
    ModelVersion oldest = changes.get(oldestWithRoom());
    return oldestWithRoom() > 0 && oldest.isPlacedAt(now)
        ? Math.min(now - LEAST_KEPT, oldest.change().time())
        : Long.MIN_VALUE;
  }

  /** Those that are in force at or after this time. Of those that cannot be placed, the latest. */
  Stream<ModelVersion> neededFrom(long time, long now) {
    return IntStream.range(0, changes.size())
        .filter(
            i ->
                ModelVersion.since(changes, i + 1) > time
                    && (i >= oldestWithRoom() || changes.get(i + 1).isPlacedAt(now)))
        .mapToObj(changes::get);
  }

  /**
   * A model without a time on the events' clock gives way where only an older one states prices.
   */
  private Period period(long from, long to, long now) {
    Shop found = null;
    for (ModelVersion model : changes) {
      boolean begun = model.change().time() <= from || !model.isPlacedAt(now);
      if (model.shop().powerUnit() == last().shop().powerUnit()
          && (found == null
              || (begun
                  && (model.isOnEventsClock()
                      || states(model.shop(), from, to)
                      || !states(found, from, to))))) {
        found = model.shop();
      }
    }
    return new Period(requireNonNull(found), from, to);
  }

  private int oldestWithRoom() {
    return Math.max(0, changes.size() - MOST_KEPT);
  }

  private ModelVersion last() {
    return changes.get(changes.size() - 1);
  }

  private static boolean states(Shop shop, long from, long to) {
    return shop.tariff().priceGaps(shop.zone(), from, Math.max(to, from + 1)).isEmpty();
  }
}
