package org.salpa.files.tables;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.units.Measure;
import org.salpa.files.units.Unit;

/** Applies a row's unit column to a value. One such column may serve several others. */
final class UnitColumn {
  private final CellValues.Source source;
  private final Table table;
  private final int position;

  private UnitColumn(CellValues.Source source, int position) {
    this.source = source;
    this.position = position;
    table = source.line().table;
  }

  /** The unit that the row's unit column and the title give to a cell. */
  static @Nullable Unit around(CellValues.Source source) {
    Integer position = source.line().table.columns.unitPosition(source.column());
    Unit titled = source.title().unit();
    return position == null
        ? titled
        : Unit.completed(new UnitColumn(source, position).unit(titled), titled);
  }

  /** Null if the cell says nothing about this value. */
  private @Nullable Unit unit(@Nullable Unit titled) {
    String text = source.line().row.cell(position).text();
    if (text.matches("-*")) {
      return null;
    }
    Unit unit = Unit.parse(text);
    // A lot's unit is that of its quantity, and may be anything: a roll, a box.
    if (unit == null && table.kind != ShopTable.LOTS) {
      table.findings.error(place(), CellValues.unknownUnit(text, source.measure()));
      return null;
    }
    if (unit != null && Columns.isMass(source.column(), unit)) {
      return others().anyMatch("quantity"::equals) ? null : unit;
    }
    if (unit == null || !source.measure().accepts(unit)) {
      if ((unit == null || !servesAnother(unit)) && isExpected()) {
        table.warnOnce(
            place(), "%s is no unit of %s, and is ignored".formatted(text, source.name()));
      }
      return null;
    }
    if (titled == null || !titled.isRivalOf(unit)) {
      return unit;
    }
    if (unit.size() != titled.size() && !servesAnother(unit)) {
      table.findings.error(
          place(),
          "is %s, but the title of %s says %s".formatted(text, source.name(), titled.text()));
    }
    return null;
  }

  private boolean isExpected() {
    return source.measure() != Measure.POINT && source.measure() != Measure.WEIGHT;
  }

  private boolean servesAnother(Unit unit) {
    return others()
        .anyMatch(
            other ->
                table.columns.title(other).unit() == null
                    && !source.line().text(other).isEmpty()
                    && table.kind.measure(other).accepts(unit));
  }

  private Stream<String> others() {
    return table.columns.sharingUnits(position).filter(other -> !other.equals(source.column()));
  }

  private String place() {
    return table.place(source.line().row, position);
  }
}
