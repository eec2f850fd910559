package org.salpa.files.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.files.text.CalendarNames;
import org.salpa.model.DurationUnit;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Tariff;

/** Reads a shop's tariff rows, its demand charge and its currency. */
final class TariffReader {
  private static final List<String> MEMBERS =
      List.of("from", "to", "days", "months", "price", "carbon");

  private final DurationUnit unit;
  private final PeriodReader periods;

  TariffReader(DurationUnit unit, PeriodReader periods) {
    this.unit = unit;
    this.periods = periods;
  }

  Tariff read(Field root) {
    return new Tariff(
        rows(root.get("tariff").items()),
        root.get("demandCharge").orNull(this::demandCharge),
        root.get("currency").orNull(Field::id));
  }

  private List<Tariff.Row> rows(List<Field> fields) {
    List<Field> counted = fields.stream().filter(field -> field.get("from").isNumber()).toList();
    // Beside days or months, a number can only be an hour of the day.
    boolean countsHours = counted.stream().anyMatch(TariffReader::namesDays);
    if (!countsHours && looksLikeHours(counted)) {
      counted
          .get(0)
          .get("from")
          .warn(
              "the tariff's numbers count %s from the start; for hours of each day, write 08:00"
                  .formatted(ShopWriter.label(unit)));
    }
    List<TariffConflicts.Entry> entries = new ArrayList<>();
    for (Field field : fields) {
      field.expectMembers(MEMBERS);
      Double price = field.get("price").orNull(Field::number);
      Double carbon = field.get("carbon").orNull(Field::notNegative);
      // Downloads keep an empty row for the hour that a clock change skips.
      if (price == null && carbon == null) {
        field.warn("the row has no price and no carbon figure, and is ignored");
        continue;
      }
      when(field, countsHours)
          .map(when -> new TariffConflicts.Entry(new Tariff.Row(when, price, carbon), field))
          .ifPresent(entries::add);
    }
    TariffConflicts.report(entries);
    warnOfShortLivedDates(entries);
    return entries.stream().map(TariffConflicts.Entry::row).toList();
  }

  private Optional<Tariff.When> when(Field row, boolean countsHours) {
    Field from = row.get("from");
    Field to = row.get("to");
    if (PeriodReader.isClock(from) || (countsHours && from.isNumber())) {
      return Optional.of(
          new Tariff.Daily(
              PeriodReader.clock(from),
              to.orNull(PeriodReader::clock),
              PeriodReader.days(row.get("days")),
              PeriodReader.named(
                  row.get("months"), CalendarNames.MONTHS, Tariff.Daily.EVERY_MONTH)));
    }
    if (namesDays(row)) {
      from.expected("a time of day such as 08:00, since the row has days or months");
      return Optional.empty();
    }
    return to.isPresent()
        ? periods.once(from, to).map(band -> new Tariff.Dated(band.start(), band.end()))
        : Optional.of(new Tariff.Dated(periods.time(from)));
  }

  /** A holiday that is given by its start alone ends sooner than its author expects. */
  private static void warnOfShortLivedDates(List<TariffConflicts.Entry> entries) {
    if (entries.stream()
        .anyMatch(
            entry -> entry.row().when() instanceof Tariff.Daily daily && daily.to() == null)) {
      entries.stream()
          .filter(entry -> entry.row().when() instanceof Tariff.Dated dated && dated.to() == null)
          .findFirst()
          .ifPresent(
              entry ->
                  entry
                      .field()
                      .warn(
                          "a dated row ends at the next daily one; give it a to, to make it last"));
    }
  }

  private static boolean namesDays(Field row) {
    return row.get("days").isPresent() || row.get("months").isPresent();
  }

  /** Whether the numbers could be hours of the day, and would then be other times. */
  private boolean looksLikeHours(List<Field> rows) {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.get("from").text().matches("[01]?\\d|2[0-4]"))
        && rows.stream()
            .map(row -> row.get("from"))
            .anyMatch(from -> !periods.isAt(PeriodReader.clock(from), from));
  }

  private DemandCharge demandCharge(Field field) {
    field.expectMembers(List.of("price", "above", "window"));
    double price = field.get("price").notNegative();
    double above = field.get("above").or(0.0, Field::notNegative);
    Field window = field.get("window");
    long length = window.or(DemandCharge.USUAL_WINDOW, given -> Durations.positive(given, unit));
    return window.attempt(() -> new DemandCharge(price, above, length)).orElse(DemandCharge.FREE);
  }
}
