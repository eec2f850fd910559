package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Iterator;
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
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.SimulationModel;

/**
 * A shop with its lots, as a file states them.
 *
 * @param origin the instant that time 0 stands for
 * @param dated whether that instant is real, or only a midnight that stands in for a missing {@code
 *     start}
 */
public record ShopFile(
    Shop shop, List<Lot> lots, long origin, boolean dated, SimulationModel simulation) {
  private static final List<String> LOT_MEMBERS =
      List.of("id", "route", "steps", "quantity", "nextStep", "release", "due", "weight");
  private static final LocalDate UNDATED = LocalDate.of(2001, 1, 1);

  public Problem problem() {
    return Problem.of(shop, origin, lots);
  }

  public Scenario scenario() {
    return new Scenario(shop, lots, origin, simulation.conditions(), simulation);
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
        .map(
            shop ->
                new ShopFile(
                    shop,
                    lots(shop, root.get("lots"), times, origin, findings),
                    origin,
                    start != null,
                    new SimulationReader(shop).read(root.get("simulation"))));
  }

  private static List<Lot> lots(
      Shop shop, Field list, TimeBase times, long origin, Findings findings) {
    ShopIndex index = new ShopIndex(shop);
    StepReader stepReader = StepReader.checking(shop.timeUnit(), shop.stations(), shop.resources());
    Map<String, Lot> lots = new LinkedHashMap<>();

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
      Lot lot =
          new Lot(
              id,
              field.get("route").orNull(Field::id),
              steps,
              field.get("quantity").or(1, Field::pieces),
              nextStep > steps.size() ? 1 : nextStep,
              release,
              due,
              weight,
              LotHistory.NONE);
      if (lots.putIfAbsent(id, lot) != null) {
        field.get("id").error("lot id " + id + " is used twice");
      }
    }
    list.attempt(() -> requireWithinLimits(lots.values(), shop));
    // Stand-ins for faulty values would only add false causes.
    if (findings.errors().isEmpty()) {
      Feasibility feasibility = new Feasibility(index);
      Iterator<Field> fields = list.items().iterator();
      for (Lot lot : lots.values()) {
        Field field = fields.next();
        feasibility
            .whyImpossible(lot)
            .ifPresent(cause -> field.error("lot " + lot.id() + " can never be planned: " + cause));
      }
    }
    return List.copyOf(lots.values());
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
    double work = lots.stream().mapToDouble(lot -> (double) lot.timeLeft(shop)).sum();
    if (work / shop.machines().size() > Durations.LONGEST) {
      throw new InvalidInputException(
          "the lots hold over 100 years of work for each machine; is the timeUnit right?");
    }
    return lots;
  }
}
