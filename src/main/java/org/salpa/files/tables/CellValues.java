package org.salpa.files.tables;

import static org.salpa.model.InvalidInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Cell;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions.DateOrder;
import org.salpa.files.text.Zones;
import org.salpa.files.units.BaseUnit;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.files.units.Lengths;
import org.salpa.files.units.Measure;
import org.salpa.files.units.ShopUnits;
import org.salpa.files.units.Title;
import org.salpa.files.units.Unit;
import org.salpa.model.InvalidInputException;

/**
 * Turns cells into values in a shop's units. A unit may stand in the cell, in its number format, in
 * a unit column or in the title, and the nearest one counts.
 */
final class CellValues {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([€$£¥]?) ?([-+−]?[\\d.,'’ ]{0,30}\\d) ?([\\p{L}%€$£¥¢].{0,30})?");
  private static final Pattern SLASHED_DATE = Pattern.compile("\\b(\\d\\d)/(\\d\\d)/(\\d{4})");

  /** Where a value stands, and what it is. */
  record Source(Line line, String column, Title title, Measure measure) {
    String name() {
      ShopTable kind = line.table.kind;
      if (kind == ShopTable.SETTINGS) {
        return line.text("setting");
      }
      return (SetupMatrix.isRecipe(column) ? "duration" : column) + " of " + kind.label();
    }
  }

  /**
   * A value in the shop's units.
   *
   * @param stated the unit that it was given in, if any
   */
  record Amount(JsonNode node, @Nullable Unit stated) {
    static Amount of(String text) {
      return new Amount(TextNode.valueOf(text), null);
    }

    boolean isPerPiece() {
      return stated != null && stated.isPerPiece();
    }
  }

  private final Numbers numbers;
  private final ShopUnits units;

  CellValues(Numbers numbers, ShopUnits units) {
    this.numbers = numbers;
    this.units = units;
  }

  /** The number in a text such as "1,5 h". */
  static String digits(String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    return parts.matches() ? parts.group(2) : text;
  }

  static String unknownUnit(String unit, Measure measure) {
    return "unknown unit %s; expected a unit such as %s".formatted(unit, measure.examples());
  }

  Amount read(Source source, Cell cell) {
    try {
      return switch (source.measure) {
        case TEXT -> Amount.of(cell.text());
        case POINT -> point(source, cell);
        case LENGTH, WORK -> number(source, cell).orElseGet(() -> length(source, cell.text()));
        default -> number(source, cell).orElseGet(() -> Amount.of(cell.text()));
      };
    } catch (InvalidInputException e) {
      source.line.error(source.column, String.valueOf(e.getMessage()));
      return new Amount(Json.number(1), null);
    }
  }

  private Amount point(Source source, Cell cell) {
    Line line = source.line;
    String text = cell.text();
    // In a row that comes again, a number is an hour of the day, and counts from no start.
    boolean recurs =
        line.table.kind == ShopTable.CALENDARS
            || !StringUtils.isAllEmpty(line.text("days"), line.text("months"));
    if (Dates.isDate(text) || Dates.isTimeOfDay(text) || (recurs && text.matches("\\d{1,4}"))) {
      return Amount.of(inZone(source, text));
    }
    Optional<Amount> count = number(source, cell);
    if (count.isPresent() && line.table.counts(source.column).areDates()) {
      return Amount.of(inZone(source, DateCounts.date(count.get().node.doubleValue())));
    }
    return count.orElseGet(() -> Amount.of(inZone(source, text)));
  }

  /** Empty unless the cell is a number, alone or with a unit. */
  private Optional<Amount> number(Source source, Cell cell) {
    Double alone = cell.number() == null ? numbers.parse(cell.text()) : cell.number();
    if (alone != null) {
      return Optional.of(number(source, alone, cell.unit()));
    }
    String digits = digits(cell.text());
    String unit = cell.text().replace(digits, "").strip();
    return source.measure.hasUnits() && Unit.parse(unit) != null
        ? Optional.ofNullable(numbers.parse(digits)).map(value -> number(source, value, unit))
        : Optional.empty();
  }

  private Amount number(Source source, double value, String ownUnit) {
    Unit own = Unit.parse(ownUnit);
    if (!source.measure.hasUnits()) {
      return new Amount(Json.number(ownUnit.equals("%") ? value / 100 : value), null);
    }
    if (own == null && !ownUnit.isEmpty()) {
      throw new InvalidInputException(
          "its format shows the " + unknownUnit(ownUnit, source.measure));
    }
    return converted(source, value, Unit.completed(own, UnitColumn.around(source)));
  }

  private Amount converted(Source source, double value, @Nullable Unit unit) {
    if (unit == null) {
      return new Amount(Json.number(value), null);
    }
    if (Columns.isMass(source.column, unit)) {
      source.line.warnOnce(
          source.column, "a weight in " + unit.text() + " " + HeaderCheck.MASS_HINT);
      source.line.table.findings.ignored("the weights in " + unit.text());
      return new Amount(NullNode.getInstance(), unit);
    }
    if (source.measure == Measure.PIECES && !source.measure.accepts(unit)) {
      source.line.warnOnce(source.column, "each " + unit.text() + " is counted as one piece");
      return new Amount(Json.number(value), null);
    }
    double result;
    try {
      result = units.convert(value, unit, source.measure);
    } catch (InvalidInputException e) {
      // A title's unit is wrong for every row, and is reported once.
      Table table = source.line.table;
      boolean ofTitle =
          unit.equals(source.title.unit()) && table.kind != ShopTable.SETTINGS && value != 0;
      table.findings.error(
          table.place(ofTitle ? table.header : source.line.row, source.column),
          String.valueOf(e.getMessage()));
      return new Amount(Json.number(1), null);
    }
    if (result != value || unit.isPerPiece()) {
      source.line.converted(
          "%s from %s to %s%s"
              .formatted(
                  source.name(),
                  unit.text(),
                  units.symbol(source.measure),
                  unit.isPerPiece() ? " for each piece" : ""));
    }
    return new Amount(Json.number(result), unit);
  }

  /** A length such as 01:30:00 has its own unit, but may still be for each piece. */
  private Amount length(Source source, String text) {
    Double millis = Lengths.millis(text);
    if (millis == null) {
      return Amount.of(text);
    }
    Unit around = UnitColumn.around(source);
    BaseUnit titled = around == null ? null : around.top();
    double scale = titled != null && titled.kind() == Kind.TIME ? titled.size() : 0;
    boolean inMinutes = Lengths.hasTwoReadings(text) && scale > 0 && scale <= 60_000;
    if (Lengths.hasTwoReadings(text) && scale <= 60_000 && !source.title.text().contains(":ss")) {
      source.line.warnOnce(
          source.column,
          "a length such as 1:30 is read as %s; to be sure, put (h:mm) or (mm:ss) into the title"
              .formatted(inMinutes ? "minutes and seconds" : "hours and minutes"));
    }
    Unit ms = Unit.completed(Unit.parse("ms"), around);
    return converted(
        source,
        inMinutes ? millis / 60 : millis,
        ms == null ? null : new Unit(inMinutes ? "m:ss" : "h:mm:ss", ms.top(), ms.per()));
  }

  /** A date with the zone and the order of day and month that its title or its row states. */
  private String inZone(Source source, String text) {
    Line line = source.line;
    String named = line.text("timeZone");
    ZoneId zone = named.isEmpty() ? source.title.zone() : Zones.named(named);
    require(named.isEmpty() || zone != null, "unknown time zone %s in this row", named);
    DateOrder order = line.table.options.dateOrder() == null ? source.title.dateOrder() : null;
    String date =
        order == null
            ? text
            : SLASHED_DATE
                .matcher(text)
                .replaceAll(order == DateOrder.DMY ? "$3-$2-$1" : "$3-$1-$2");
    if (zone == null || text.isEmpty() || Dates.isNever(text) || Dates.isUnset(text)) {
      return date;
    }
    if (Dates.isTimeOfDay(text)) {
      require(
          Zones.agree(zone, units.zone()),
          "daily times are local to the shop's timeZone, %s, but these are in %s",
          units.zone(),
          zone);
      return text;
    }
    String id = zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    line.converted("times of " + line.table.kind.label() + " as local to " + id);
    return date + " [" + id + "]";
  }
}
