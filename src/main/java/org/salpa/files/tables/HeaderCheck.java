package org.salpa.files.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.shop.LotReader;
import org.salpa.files.text.Zones;
import org.salpa.files.units.Measure;
import org.salpa.files.units.ShopUnits;
import org.salpa.files.units.Title;
import org.salpa.files.units.Unit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** Reports the columns of a table that are missing, unknown, or likely to be misread. */
final class HeaderCheck {
  static final String MASS_HINT =
      "is a mass, and is ignored; a lot's weight says how much it counts when it is late";

  /** Other words are close to these, as state is to date. */
  private static final Set<String> NO_TYPOS =
      Set.of("to", "date", "days", "area", "held", "status");

  private final Table table;
  private final ShopTable kind;
  private final Columns columns;
  private final Findings findings;

  HeaderCheck(Table table) {
    this.table = table;
    kind = table.kind;
    columns = table.columns;
    findings = table.findings;
  }

  void checkTitles() {
    List<String> rivals = new ArrayList<>();
    for (int position : columns.unused()) {
      String title = StringUtils.normalizeSpace(table.header.cell(position).text());
      if ("price".equals(kind.titled(title))
          && columns.has("price")
          && kind.ownColumn(title) == null) {
        rivals.add(title);
        findings.ignored("column " + title + " of " + kind.label());
      } else {
        checkUnknown(title, position);
      }
    }
    if (!rivals.isEmpty()) {
      findings.warn(
          table.place(table.header, "price"),
          "is the price that is used, and not %s; the setting priceArea picks another"
              .formatted(StringUtils.abbreviate(String.join(", ", rivals), 120)));
    }
    boolean isMatrix = columns.all().keySet().stream().anyMatch(SetupMatrix::isRecipe);
    for (String column : isMatrix ? List.<String>of() : kind.required()) {
      if (!columns.has(column)) {
        findings.error(table.place(table.header, column), "is missing from the header");
      }
    }
  }

  /** A misspelt column is read all the same, so that its own problems show. */
  private void checkUnknown(String title, int position) {
    String place = table.place(table.header, position);
    String known = kind.titled(title);
    List<String> absent =
        kind.columns().stream()
            .filter(column -> !columns.has(column))
            .filter(column -> !NO_TYPOS.contains(column) || kind.required().contains(column))
            .toList();
    Optional<String> meant = Spelling.meantBy(Header.withoutNote(title).strip(), absent);
    boolean isMass = known != null && Columns.isMass(known, Title.of(title).unit());
    if (kind.ownColumn(title) != null && !isMass) {
      findings.error(place, "is a second column for " + known + "; keep only one");
    } else if (meant.isPresent() && known == null) {
      findings.error(place, "unknown column " + title + "; did you mean " + meant.get() + "?");
      columns.take(meant.get(), position);
    } else {
      findings.ignored("column " + title + " of " + kind.label());
      if (isMass) {
        findings.warn(place, title + " " + MASS_HINT);
      } else if (!isDownload() || known != null) {
        findings.warn(
            place,
            "unknown column " + title + " is ignored" + hint(title, known == null ? "" : known));
      }
    }
  }

  /** A portal's download is full of columns about its source, which nobody needs to hear of. */
  private boolean isDownload() {
    return kind.holdsTariff()
        && (columns.has("price") || columns.has("carbon"))
        && TariffTable.isPortalTitle(columns.title("from"));
  }

  private String hint(String title, String known) {
    if (kind == ShopTable.LOTS && Spelling.normal(title).matches(".*(prio|urgen|优先).*")) {
      return "; " + LotReader.PRIORITY_HINT;
    }
    if (known.isEmpty()) {
      return "";
    }
    return columns.has(known)
        ? "; %s is taken from %s".formatted(known, columns.title(known).text())
        : "; to use it, call it " + known;
  }

  /** Holds what the titles say of units and zones against the shop's own. */
  void checkUnits(ShopUnits units) {
    columns
        .all()
        .forEach(
            (name, column) -> {
              Measure measure = kind.measure(name);
              Title title = column.title();
              String place = table.place(table.header, name);
              if (column.bySynonym() && !Spelling.normal(name).equals(title.name())) {
                findings.converted("%s of %s as %s".formatted(title.text(), kind.label(), name));
              }
              if (measure.hasUnits() && !title.remark().isEmpty()) {
                checkRemark(title, measure, units, place, findings);
              }
              if (measure.hasUnits()
                  && title.unit() == null
                  && columns.unitPosition(name) == null) {
                checkNotesAbove(name, measure, units);
              }
              if (measure == Measure.POINT && title.unit() == null) {
                checkCounts(name, place);
              }
            });
  }

  /** Words in brackets may be a unit or a zone that is not known here. */
  static void checkRemark(
      Title title, Measure measure, ShopUnits units, String place, Findings findings) {
    String remark = title.remark();
    if (Zones.isAmbiguous(remark)) {
      findings.error(
          place,
          remark + " stands for several time zones; write one such as Asia/Shanghai or UTC+8");
    } else if (title.unit() == null && remark.contains("/")) {
      findings.error(place, CellValues.unknownUnit(remark, measure));
    } else if (title.unit() == null && title.zone() == null) {
      findings.warn(
          place,
          "%s is not a unit that Salpa knows, so the values are read as %s"
              .formatted(
                  remark,
                  measure == Measure.POINT ? "local to " + units.zone() : units.symbol(measure)));
    }
  }

  /** A note such as "All times in hours" does not say which columns it means. */
  private void checkNotesAbove(String column, Measure measure, ShopUnits units) {
    for (Row row : measure == Measure.POINT ? List.<Row>of() : table.grid.above()) {
      for (Cell cell : row.cells()) {
        Unit unit = Title.of(cell.text()).unit();
        if (unit != null
            && cell.text().matches("(?is).*(\\bin |[(\\[（:：]).*")
            && measure.accepts(unit)
            && changes(unit, measure, units)) {
          table.warnOnce(
              table.place(row),
              "says %s, but %s is read as %s; put the unit into that column's title"
                  .formatted(unit.text(), column, units.symbol(measure)));
        }
      }
    }
  }

  private static boolean changes(Unit unit, Measure measure, ShopUnits units) {
    try {
      return units.convert(1, unit, measure) != 1;
    } catch (InvalidInputException notConvertible) {
      return true;
    }
  }

  /** Numbers count time units from the start, but some look more like dates. */
  private void checkCounts(String column, String place) {
    DateCounts counts = table.counts(column);
    if (counts.areDates()) {
      findings.converted(
          "the numbers in %s of %s as a spreadsheet's dates".formatted(column, kind.label()));
    } else if (kind != ShopTable.CALENDARS) {
      counts.doubt().ifPresent(doubt -> findings.warn(place, doubt));
    }
  }
}
