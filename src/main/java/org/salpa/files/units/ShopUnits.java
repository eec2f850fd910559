package org.salpa.files.units;

import static org.salpa.model.InvalidInputException.require;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.salpa.files.text.Numbers;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;

/** The units in which a shop counts, and into which all others are converted. */
public record ShopUnits(DurationUnit time, PowerUnit power, ZoneId zone) {
  public static final ShopUnits USUAL =
      new ShopUnits(DurationUnit.MINUTES, PowerUnit.KW, ZoneOffset.UTC);

  /** The value in this shop's unit for its measure. A unit that cannot become that is refused. */
  public double convert(double value, Unit unit, Measure measure) {
    require(
        measure.accepts(unit),
        "is in %s, which cannot be converted; expected a unit such as %s",
        unit.text(),
        measure.examples());
    requireSameEnergy(unit);
    double converted =
        switch (measure) {
          case LENGTH, WORK, POINT -> length(value, unit);
          case POWER -> value * unit.size() * (unit.per() == null ? 1 : power.periodMillis());
          case PRICE, DEMAND_PRICE ->
              unit.per() == null && !unit.is(Kind.MONEY, null)
                  ? value / unit.size()
                  : value * unit.size();
          default -> value * unit.size();
        };
    require(Double.isFinite(converted), "%s %s is out of range", value, unit.text());
    return Double.parseDouble(Numbers.plain(converted));
  }

  /** The unit that {@link #convert} gives. */
  public String symbol(Measure measure) {
    return switch (measure) {
      case LENGTH, WORK, POINT -> time.symbol();
      case POWER -> power.symbol();
      case ENERGY -> power.energySymbol();
      case PRICE -> "a price per " + power.energySymbol();
      case DEMAND_PRICE -> "a price per " + power.symbol();
      case CARBON -> "kg/" + power.energySymbol();
      case PIECES -> "pieces";
      default -> "a plain number";
    };
  }

  private double length(double value, Unit unit) {
    if (unit.top() == null) {
      return value * unit.size();
    }
    double amount = value * unit.size();
    return time.fromMillis(unit.is(Kind.PIECES, Kind.TIME) ? 1 / amount : amount);
  }

  /** Coal equivalents and kWh convert by conventions that differ, so neither becomes the other. */
  private void requireSameEnergy(Unit unit) {
    List<Kind> foreign =
        power == PowerUnit.KW ? List.of(Kind.COAL) : List.of(Kind.POWER, Kind.ENERGY);
    require(
        foreign.stream()
            .noneMatch(kind -> kind == Unit.kind(unit.top()) || kind == Unit.kind(unit.per())),
        "is in %s, but the shop's powerUnit is %s; convert the values or change the setting",
        unit.text(),
        power.symbol());
  }
}
