package org.salpa.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** Works out which lots to expect, from those that a floor remembers. */
public final class ArrivalHistory {
  private static final int LARGEST_MIX = 200;

  /** Arrivals closer together than this share of a route's time are one release. */
  private static final double ONE_RELEASE = 0.002;

  private static final int FEWEST_RELEASES = 4;

  /** After this many times the longest gap so far without a lot, no more are expected. */
  private static final int GAPS_UNTIL_CLOSED = 3;

  private ArrivalHistory() {}

  public static Arrivals expected(Floor floor, PlannedSteps steps, long now) {
    Shop shop = floor.shop();
    long from = floor.remembersFrom();
    List<LotRecord> lots =
        floor
            .lots()
            .all()
            .filter(lot -> lot.arrival() != null && lot.birth().time() >= from)
            .sorted(Comparator.comparingLong(lot -> lot.birth().time()))
            .toList();
    List<Lot> latest =
        examples(lots.subList(Math.max(0, lots.size() - 1), lots.size()), floor.index(), steps);
    long together =
        latest.isEmpty()
            ? 0
            : (long) (ONE_RELEASE * (double) latest.get(0).at(1, 0).timeLeft(shop));
    // The first release may be the load of all work in process, so only later ones count.
    int first = lots.size();
    int releases = 0;
    long longestGap = 0;
    for (int i = lots.size() - 1; i > 0; i--) {
      long gap = lots.get(i).birth().time() - lots.get(i - 1).birth().time();
      if (gap > together) {
        first = i;
        releases++;
        longestGap = Math.max(longestGap, gap);
      }
    }
    if (releases < FEWEST_RELEASES) {
      return Arrivals.NONE;
    }
    long last = lots.get(lots.size() - 1).birth().time();
    List<Lot> mix =
        examples(
            lots.subList(Math.max(first, lots.size() - LARGEST_MIX), lots.size()),
            floor.index(),
            steps);
    if (mix.isEmpty() || now - last > GAPS_UNTIL_CLOSED * longestGap) {
      return Arrivals.NONE;
    }
    long gap = (last - lots.get(first - 1).birth().time()) / (lots.size() - first);
    // No line keeps up with more than its bottleneck can take.
    return new Arrivals(Math.max(gap, (long) Math.ceil(new Arrivals(1, mix).leastGap(shop))), mix);
  }

  /** Those of the lots that the model could still run, as they came. */
  private static List<Lot> examples(List<LotRecord> lots, ShopIndex shop, PlannedSteps steps) {
    Feasibility feasibility = new Feasibility(shop);
    return lots.stream()
        .filter(lot -> lot.firstStep() > 0 && lot.firstStep() <= lot.steps().size())
        .map(lot -> example(lot, steps.of(lot)))
        .filter(lot -> feasibility.whyImpossible(lot).isEmpty())
        .toList();
  }

  private static Lot example(LotRecord lot, List<Step> steps) {
    LotReport arrival = lot.birth();
    Long due = lot.due();
    return new Lot(
        arrival.lotId(),
        lot.routeId(),
        steps,
        lot.quantity(),
        lot.firstStep(),
        Math.max(
            0, requireNonNullElse(arrival.details().release(), arrival.time()) - arrival.time()),
        due == null ? null : due - arrival.time(),
        lot.weight(),
        LotHistory.NONE);
  }
}
