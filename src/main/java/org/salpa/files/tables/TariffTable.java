package org.salpa.files.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Header;
import org.salpa.files.text.Dates;
import org.salpa.files.text.ReadOptions.DateOrder;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.files.units.Measure;
import org.salpa.files.units.Title;
import org.salpa.files.units.Unit;
import org.salpa.model.Spelling;

/**
 * Turns tables of prices and carbon figures, typed or downloaded, into a shop's tariff.
 *
 * <p>Downloads are known by their titles: ENTSO-E by "MTU (CET/CEST)", SMARD by "Datum von" or
 * "Start date", Energy-Charts by "Day Ahead Auktion", Nord Pool by "Delivery Start (CET)", aWATTar
 * by "marketprice", Octopus Agile by "Period from" or "valid_from", and Electricity Maps by "Carbon
 * Intensity".
 */
final class TariffTable {
  static final String OPTIONAL = "to days months price carbon currency date area sequence timeZone";

  /** ENTSO-E and Octopus put the day first, also in a download too short to show it. */
  private static final Set<String> DAY_FIRST = Set.of("mtu", "periodfrom");

  /** Exchanges trade in MWh, and do not always say so. */
  private static final Set<String> EXCHANGES = Set.of("mtu", "deliverystart", "deliveryperiod");

  private static final @Nullable Unit PER_MWH = Unit.parse("per MWh");
  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
  private static final Pattern HOUR = Pattern.compile("(?i)hour|stunde|uhrzeit|小时|时刻");
  private static final Set<String> MISSING = Set.of("", "ne", "na", "nan", "null", "none");
  private static final double HIGH_PRICE_PER_KWH = 10;

  /** Several times what the dirtiest grid emits, in kg. */
  private static final double HIGH_CARBON_PER_KWH = 5;

  private final ObjectNode root;
  private final ArrayNode rows;
  private final CellPlaces places;
  private final String priceArea;

  TariffTable(ObjectNode root, CellPlaces places, String priceArea) {
    this.root = root;
    this.places = places;
    this.priceArea = priceArea;
    rows = root.putArray("tariff");
  }

  /** Whether this is how a portal titles the start of a period. */
  static boolean isPortalTitle(Title from) {
    return DAY_FIRST.contains(from.name())
        || EXCHANGES.contains(from.name())
        || from.zone() != null;
  }

  void add(List<Line> all) {
    if (all.isEmpty()) {
      return;
    }
    Table table = all.get(0).table;
    Title from = table.columns.title("from");
    if (DAY_FIRST.contains(from.name())) {
      table.columns.retitle("from", title -> title.with(DateOrder.DMY));
      table.columns.retitle("to", title -> title.with(DateOrder.DMY));
    }
    UnaryOperator<String> spelt = hoursAsClock(table);
    List<Line> lines = oneSeries(oneSeries(all, "area", priceArea), "sequence", "1");
    checkPriceArea(lines.get(0));
    for (Line line : lines) {
      ObjectNode row =
          line.period("from", spelt.apply(line.text("from")), "to", spelt.apply(line.text("to")));
      for (String column : List.of("days", "months")) {
        Columns.Column found = table.columns.all().get(column);
        // An export may show each date's weekday or month beside it.
        if (found != null && !(found.bySynonym() && Dates.isDate(row.path("from").asText()))) {
          row.setAll(line.object(column));
        }
      }
      addFigure(line, "price", row);
      addFigure(line, "carbon", row);
      places.add(rows, "tariff", line, row);
    }
  }

  /** Takes the currency of a price for the shop's, unless that has another. */
  static void adoptCurrency(@Nullable Unit unit, ObjectNode root, Line line, String column) {
    String stated = unit == null ? null : unit.currency();
    String own = root.path("currency").asText("");
    if (stated == null || stated.equals(own)) {
      return;
    }
    Unit ownUnit = Unit.parse(own);
    String known = ownUnit == null ? null : ownUnit.currency();
    if (own.isEmpty()) {
      root.put("currency", stated);
    } else if (known != null && !mayBeSame(stated, known)) {
      Table table = line.table;
      table.findings.error(
          table.place(table.header, column),
          "is in %s, but the shop's currency is %s; convert the prices".formatted(stated, own));
    }
  }

  /** Several currencies share the signs $, ¥ and kr. */
  private static boolean mayBeSame(String one, String other) {
    return one.equals(other)
        || ((one.length() < 3 || other.length() < 3) && !one.equals("EUR") && !other.equals("EUR"));
  }

  private void addFigure(Line line, String column, ObjectNode row) {
    if (!line.columns().contains(column)) {
      return;
    }
    Cell cell = line.table.columns.cell(line.row, column);
    if (MISSING.contains(Spelling.normal(cell.text()))) {
      row.putNull(column);
      if (!cell.isEmpty() && line.columns().containsAll(List.of("price", "carbon"))) {
        line.warnOnce(column, "where a " + column + " is missing, the one before it holds");
      }
      return;
    }
    row.set(column, (column.equals("price") ? price(line) : carbon(line)).node());
  }

  private CellValues.Amount price(Line line) {
    Unit currency = Unit.parse(line.text("currency"));
    Title title = line.table.columns.title("price").implying(currency);
    if (EXCHANGES.contains(line.table.columns.title("from").name())) {
      title = title.implying(PER_MWH);
    }
    CellValues.Amount price =
        line.amount(new CellValues.Source(line, "price", title, Measure.PRICE));
    Unit stated = price.stated();
    adoptCurrency(stated, root, line, "price");
    adoptCurrency(currency, root, line, "currency");
    if ((stated == null || stated.is(Kind.MONEY, null))
        && Math.abs(price.node().asDouble()) >= HIGH_PRICE_PER_KWH) {
      line.warnOnce(
          "price",
          "a price this high may be per MWh or in cents; to be sure, title the column such as"
              + " price (EUR/MWh) or price (per kWh)");
    }
    return price;
  }

  private static CellValues.Amount carbon(Line line) {
    CellValues.Amount carbon = line.amount("carbon");
    if (carbon.stated() == null && carbon.node().asDouble() >= HIGH_CARBON_PER_KWH) {
      line.warnOnce(
          "carbon",
          "a figure this high may be in grams; to be sure, title the column such as carbon (g/kWh)"
              + " or carbon (kg/kWh)");
    }
    return carbon;
  }

  /** How the table's numbers become times, where they do not count from the start. */
  private static UnaryOperator<String> hoursAsClock(Table table) {
    Title title = table.columns.title("from");
    boolean isHour =
        table.columns.has("date") || HOUR.matcher(Header.withoutNote(title.text())).find();
    IntSummaryStatistics hours =
        table.cells("from").stream()
            .filter(cell -> cell.text().matches("\\d\\d?"))
            .mapToInt(cell -> Integer.parseInt(cell.text()))
            .summaryStatistics();
    // Exchanges number a day's hours from 1 to 24.
    int first = hours.getMin() == 1 && hours.getMax() >= 24 && !table.columns.has("to") ? 1 : 0;
    if (!isHour
        && title.unit() != null
        && hours.getCount() > 1
        && hours.getMax() <= 24
        && table.cells("days").isEmpty()) {
      table.findings.warn(
          table.place(table.header, "from"),
          "counts from the start; for hours of each day, write 08:00");
    }
    if (isHour && hours.getCount() > 0) {
      table.findings.converted("hour %d of %s as 00:00".formatted(first, table.kind.label()));
    }
    return text -> {
      if (isHour && text.matches("\\d\\d?")) {
        return Integer.parseInt(text) - first + ":00";
      }
      return EPOCH.matcher(text).matches()
          ? Instant.ofEpochMilli(Long.parseLong(StringUtils.rightPad(text, 13, '0'))).toString()
          : text;
    };
  }

  /** A download may hold several areas, or several auctions of one. */
  private static List<Line> oneSeries(List<Line> lines, String column, String wanted) {
    String chosen =
        lines.stream()
            .map(line -> line.text(column))
            .filter(name -> !isUnnumbered(name))
            .min(Comparator.comparing(name -> !holds(name, wanted)))
            .orElse("");
    Map<Boolean, List<Line>> byUse =
        lines.stream()
            .collect(
                Collectors.partitioningBy(
                    line ->
                        isUnnumbered(line.text(column))
                            || key(line.text(column)).equals(key(chosen))));
    for (Line other : byUse.getOrDefault(false, List.of())) {
      other.table.findings.ignored("the rows of " + other.text(column));
      other.warnOnce(
          column,
          "only the rows of %s are used%s"
              .formatted(
                  chosen, column.equals("area") ? "; the setting priceArea picks others" : ""));
    }
    return byUse.getOrDefault(true, List.of());
  }

  private static boolean isUnnumbered(String series) {
    return series.isEmpty() || series.equalsIgnoreCase("Without Sequence");
  }

  private void checkPriceArea(Line line) {
    if (line.columns().contains("price")
        && !holds(line.text("area"), priceArea)
        && !holds(line.table.columns.title("price").text(), priceArea)) {
      line.warn("price", "is used, since no price here is for the priceArea " + priceArea);
    }
  }

  private static boolean holds(String name, String part) {
    return key(name).contains(key(part));
  }

  private static String key(String name) {
    return Spelling.normal(Normalizer.normalize(Spelling.brief(name), Normalizer.Form.NFKC));
  }
}
