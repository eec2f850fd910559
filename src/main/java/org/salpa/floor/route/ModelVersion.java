package org.salpa.floor.route;

import java.util.List;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** One of a shop's models. */
record ModelVersion(ModelChange change, ShopIndex index) {
  Shop shop() {
    return change.shop();
  }

  List<Step> steps(String routeId) {
    Route route = index.route(routeId);
    return route == null ? List.of() : route.steps();
  }

  boolean hasLayoutOf(ModelVersion other) {
    List<Route> routes = shop().routes();
    return routes.size() == other.shop().routes().size()
        && routes.stream()
            .allMatch(route -> StepMatching.isSameLayout(route.steps(), other.steps(route.id())));
  }

  boolean hasRatingsOf(ModelVersion other) {
    return shop().powerUnit() == other.shop().powerUnit()
        && shop().zone().equals(other.shop().zone())
        && shop().tariff().equals(other.shop().tariff())
        && shop().stations().equals(other.shop().stations());
  }

  /** A model that states no time has that of the wall clock. */
  boolean isOnEventsClock() {
    return change.timed() || shop().policy().clock() == Policy.Clock.WALL;
  }

  /** Whether its time can be compared with those of the events up to now. */
  boolean isPlacedAt(long now) {
    return isOnEventsClock() || change.time() <= now;
  }

  /** The time of one of these models; the end of time for one past the last. */
  static long since(List<ModelVersion> models, int index) {
    return index < models.size() ? models.get(index).change.time() : Long.MAX_VALUE;
  }
}
