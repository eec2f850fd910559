package org.salpa.files.shop;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.files.text.Dates;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** Reads the lots of a shop file. */
public final class LotReader {
  public static final String PRIORITY_HINT =
      "to use a priority, turn it into a weight, where a higher number is more important:"
          + " a lot of weight 3 counts three times as much when it is late";

  private static final List<String> MEMBERS =
      List.of("id", "route", "steps", "quantity", "nextStep", "release", "due", "weight");

  /** A field that is nearly one of these may be something else, such as state or help. */
  private static final List<String> STATUS_MEMBERS = List.of("status", "held", "priority");

  /** A lot, and where the file states it. */
  record Entry(Lot lot, LotStatus status, Field field) {}

  private final ShopIndex index;
  private final StepReader stepReader;
  private final PeriodReader periods;
  private final long origin;

  /** The time of day of a due date that has none; null if the file does not say. */
  private final @Nullable LocalTime dueTime;

  private final boolean dueAtDayStart;

  LotReader(Shop shop, Field dueTime, PeriodReader periods, long origin) {
    index = new ShopIndex(shop);
    stepReader = StepReader.checking(shop.timeUnit(), shop.stations(), shop.resources());
    this.periods = periods;
    this.origin = origin;
    this.dueTime = dueTime.orNull(PeriodReader::clock);
    dueAtDayStart =
        this.dueTime == null
            || (this.dueTime.equals(LocalTime.MIDNIGHT) && !dueTime.text().startsWith("24"));
  }

  /** Every lot that has work left, held or not. */
  List<Entry> read(Field list) {
    List<Entry> entries = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    List<String> known = new ArrayList<>(MEMBERS);
    known.addAll(STATUS_MEMBERS);
    for (Field field : list.items()) {
      field.expectMembers(known, MEMBERS, "");
      LotStatus status = LotStatus.of(field);
      String id = field.get("id").id();
      if (field.get("priority").isPresent()) {
        field.get("priority").ignore("priority is ignored; " + PRIORITY_HINT);
      }
      if (!ids.add(id)) {
        field.get("id").error("lot id " + id + " is used twice");
      }
      if (status == LotStatus.HELD) {
        field.warn("a lot on hold is left out of the plan");
      }
      if (status != LotStatus.CLOSED) {
        entries.add(new Entry(lot(id, field), status, field));
      }
    }
    list.attempt(() -> requireWithinLimits(entries.stream().map(Entry::lot).toList()));
    return entries;
  }

  void checkFeasible(List<Entry> entries) {
    Feasibility feasibility = new Feasibility(index);
    for (Entry entry : entries) {
      feasibility
          .whyImpossible(entry.lot)
          .ifPresent(
              cause ->
                  entry.field.error("lot " + entry.lot.id() + " can never be planned: " + cause));
    }
  }

  private Lot lot(String id, Field field) {
    List<Step> steps = steps(field);
    int nextStep = field.get("nextStep").or(1, Field::count);
    if (nextStep > steps.size() && !steps.isEmpty()) {
      field.get("nextStep").expected("one of the lot's " + steps.size() + " steps");
    }
    Field release = field.get("release");
    return new Lot(
        id,
        field.get("route").orNull(Field::id),
        steps,
        field.get("quantity").or(1, Field::pieces),
        nextStep > steps.size() ? 1 : nextStep,
        isStated(release, "release", Dates::isUnset) ? periods.time(release) : origin,
        due(field.get("due")),
        field.get("weight").or(1.0, Field::notNegative),
        LotHistory.NONE);
  }

  private static boolean isStated(Field date, String name, Predicate<String> placeholder) {
    boolean standsIn = date.isPresent() && placeholder.test(date.text());
    if (standsIn) {
      date.converted("%s %s as none".formatted(name, date.text()));
    }
    return date.isPresent() && !standsIn;
  }

  private @Nullable Long due(Field field) {
    if (!isStated(field, "due", text -> Dates.isUnset(text) || Dates.isNever(text))) {
      return null;
    }
    long due = periods.time(field);
    if (!PeriodReader.isDate(field)) {
      return due;
    }
    if (dueTime == null) {
      field.warn(
          "a due date without a time is the midnight that begins its day; set dueTime to 24:00 for"
              + " the day's end, or to 00:00 to confirm");
    }
    return dueTime == null || dueAtDayStart ? due : periods.next(dueTime, due);
  }

  private List<Step> steps(Field lot) {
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
      named.error(named.unknown("route", named.id(), index.routeIds()));
      return List.of();
    }
    return route.steps();
  }

  private Collection<Lot> requireWithinLimits(Collection<Lot> lots) {
    Shop shop = index.shop();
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
