package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.SpeltTimes;
import org.salpa.files.json.TimeBase;
import org.salpa.files.text.Dates;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * A shop with its lots, as a file states them.
 *
 * @param origin the instant that time 0 stands for
 * @param dated whether that instant is real, or only a midnight that stands in for a missing {@code
 *     start}
 * @param routeOfLot by lot id, for the lots that name a route
 */
public record ShopFile(
    Shop shop, List<Lot> lots, Map<String, String> routeOfLot, long origin, boolean dated) {
  private static final List<String> LOT_MEMBERS =
      List.of("id", "route", "steps", "nextStep", "release", "due", "weight");
  private static final LocalDate UNDATED = LocalDate.of(2001, 1, 1);

  public Problem problem() {
    return Problem.of(shop, origin, lots);
  }

  /**
   * Reads the tree of a shop file. What it returns is of use only if the findings hold no errors.
   *
   * @param fallbackStart time 0 for a file without {@code start}; null to leave such a file undated
   */
  public static Optional<ShopFile> read(
      JsonNode tree, @Nullable Long fallbackStart, Findings findings) {
    return read(tree, fallbackStart, new Dates(null), findings);
  }

  public static Optional<ShopFile> read(
      JsonNode tree, @Nullable Long fallbackStart, Dates dates, Findings findings) {
    SpeltTimes.observe(tree, dates);
    Field root = Field.root(tree, findings);
    DurationUnit unit = ShopReader.timeUnit(root);
    ZoneId zone = ShopReader.zone(root);
    SpeltTimes spelt = new SpeltTimes(dates, zone);
    Long start =
        root.get("start").isPresent()
            ? Long.valueOf(spelt.instant(root.get("start")))
            : fallbackStart;
    long origin = start == null ? UNDATED.atStartOfDay(zone).toInstant().toEpochMilli() : start;
    TimeBase times = spelt.from(origin, start != null, unit);
    return ShopReader.read(root, unit, zone, times)
        .map(shop -> withLots(shop, root.get("lots"), times, origin, start != null));
  }

  private static ShopFile withLots(
      Shop shop, Field list, TimeBase times, long origin, boolean dated) {
    ShopIndex index = new ShopIndex(shop);
    StepReader stepReader = StepReader.checking(shop.timeUnit(), shop.stations());
    Map<String, Lot> lots = new LinkedHashMap<>();
    Map<String, String> routeOfLot = new HashMap<>();
    for (Field field : list.items()) {
      field.expectMembers(LOT_MEMBERS);
      String id = field.get("id").id();
      List<Step> steps = steps(field, index, stepReader);
      int nextStep = field.get("nextStep").or(1, Field::count);
      long release = field.get("release").or(origin, times::time);
      Long due = field.get("due").orNull(times::time);
      double weight = field.get("weight").or(1.0, Field::notNegative);
      if (nextStep > steps.size() && !steps.isEmpty()) {
        field.get("nextStep").expected("one of the lot's " + steps.size() + " steps");
      }
      if (lots.putIfAbsent(
              id,
              new Lot(
                  id, steps, nextStep > steps.size() ? 1 : nextStep, release, due, weight, null))
          != null) {
        field.get("id").error("lot id " + id + " is used twice");
      }
      if (field.get("route").isPresent()) {
        routeOfLot.put(id, field.get("route").id());
      }
    }
    list.attempt(() -> requireWithinLimits(lots.values(), shop));
    return new ShopFile(shop, List.copyOf(lots.values()), routeOfLot, origin, dated);
  }

  private static List<Step> steps(Field lot, ShopIndex index, StepReader stepReader) {
    Field named = lot.get("route");
    if (named.isPresent() == lot.get("steps").isPresent()) {
      named.error("a lot needs either a route or steps of its own");
      return List.of();
    }
    if (!named.isPresent()) {
      return stepReader.read(lot.get("steps"));
    }
    Route route = index.route(named.id());
    if (route == null) {
      named.error(
          Spelling.unknown(
              "route", named.id(), index.shop().routes().stream().map(Route::id).toList()));
      return List.of();
    }
    return route.steps();
  }

  private static Collection<Lot> requireWithinLimits(Collection<Lot> lots, Shop shop) {
    Limits.LOTS.require(lots.size());
    Limits.OPERATIONS.require(lots.stream().mapToLong(Lot::remainingSteps).sum());
    // Sums of times must stay far from overflow.
    double work =
        lots.stream()
            .flatMap(lot -> lot.steps().stream().skip(lot.nextStep() - 1L))
            .mapToDouble(step -> (double) (step.duration() + shop.transportTime()))
            .sum();
    if (work / shop.machines().size() > Durations.LONGEST) {
      throw new InvalidInputException(
          "the lots hold over 100 years of work for each machine; is the timeUnit right?");
    }
    return lots;
  }
}
