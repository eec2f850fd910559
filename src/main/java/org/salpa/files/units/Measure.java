package org.salpa.files.units;

import org.salpa.files.units.BaseUnit.Kind;

/** What a column or a setting holds, which decides the units that it may be in. */
public enum Measure {
  TEXT(""),
  NUMBER(""),
  PIECES("pieces"),
  SHARE("%"),
  WEIGHT("a plain number"),
  LENGTH("s, min, h or days"),
  /** The time of a step, which may be given for each piece. */
  WORK("s, min, h, days, min/pc or pcs/h"),
  /** A date, or a length from the start. */
  POINT("s, min, h or days, or a time zone such as UTC"),
  POWER("W, kW or MW"),
  ENERGY("Wh, kWh or MWh"),
  PRICE("EUR/kWh, ct/kWh or EUR/MWh"),
  DEMAND_PRICE("EUR/kW or EUR/MW"),
  CARBON("g/kWh, kg/kWh or t/MWh");

  private final String examples;

  Measure(String examples) {
    this.examples = examples;
  }

  public String examples() {
    return examples;
  }

  public boolean hasUnits() {
    return this != TEXT && this != NUMBER;
  }

  public boolean accepts(Unit unit) {
    return switch (this) {
      case TEXT, NUMBER -> false;
      case PIECES -> unit.is(Kind.PIECES, null) || unit.is(Kind.PIECES, Kind.LOT);
      case SHARE, WEIGHT -> unit.is(Kind.PERCENT, null);
      case LENGTH, POINT ->
          unit.is(Kind.TIME, null) || unit.is(Kind.TIME, Kind.LOT) || unit.is(null, Kind.LOT);
      case WORK -> LENGTH.accepts(unit) || unit.isPerPiece();
      case POWER ->
          unit.is(Kind.POWER, null)
              || unit.is(Kind.ENERGY, Kind.TIME)
              || unit.is(Kind.COAL, Kind.TIME);
      case ENERGY -> unit.is(Kind.ENERGY, null) || unit.is(Kind.COAL, null);
      case PRICE -> isPriceOf(unit, Kind.ENERGY) || isPriceOf(unit, Kind.COAL);
      case DEMAND_PRICE -> isPriceOf(unit, Kind.POWER);
      case CARBON ->
          unit.is(Kind.MASS, Kind.ENERGY)
              || unit.is(Kind.MASS, Kind.COAL)
              || unit.is(Kind.MASS, null);
    };
  }

  /** A price may name its money, what it is for, or both. */
  private static boolean isPriceOf(Unit unit, Kind bought) {
    return unit.is(Kind.MONEY, bought)
        || unit.is(Kind.MONEY, null)
        || unit.is(null, bought)
        || unit.is(bought, null);
  }
}
