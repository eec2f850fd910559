package org.salpa.files.units;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.units.BaseUnit.Kind;

/**
 * A unit such as h, min/pc or EUR/MWh.
 *
 * @param text as it was written
 * @param top null where only the rest is said, as in "per piece"
 */
public record Unit(String text, @Nullable BaseUnit top, @Nullable BaseUnit per) {
  private static final Pattern PER = Pattern.compile(" ?/ ?|(?:^| )(?:per|pro|je) |每");
  private static final Pattern BILLING_PERIOD =
      Pattern.compile("(?<=[km]w|千瓦) ?(?:[/·*-]|per )? ?(?:a|year|jahr|month|mo|monat|月|年)$");
  private static final Map<String, String> SHORT_FORMS =
      Map.of(
          "uph", "pc/h", "pph", "pc/h", "wph", "pc/h", "分/度", "ct/kwh", "分/千瓦时", "ct/kwh", "分/kwh",
          "ct/kwh");
  private static final int LONGEST = 40;

  /** Null if the text is no unit. */
  public static @Nullable Unit parse(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return null;
    }
    String plain =
        StringUtils.strip(Normalizer.normalize(text, Normalizer.Form.NFKC), " ()[]")
            .toLowerCase(Locale.ROOT)
            .replace('_', ' ');
    plain = plain.startsWith("in ") ? plain.substring("in ".length()) : plain;
    String[] sides =
        PER.split(
            SHORT_FORMS.getOrDefault(plain, BILLING_PERIOD.matcher(plain).replaceFirst("")), -1);
    BaseUnit top = BaseUnit.named(sides[0]);
    if (sides.length == 1) {
      return top == null ? withoutSlash(text, plain) : new Unit(text.strip(), top, null);
    }
    BaseUnit per = BaseUnit.named(sides[1]);
    return sides.length > 2 || per == null || (top == null && !sides[0].isEmpty())
        ? null
        : new Unit(text.strip(), top, per);
  }

  /** The names of database columns leave the slash out, as in price_eur_mwh. */
  private static @Nullable Unit withoutSlash(String text, String plain) {
    BaseUnit top = BaseUnit.named(StringUtils.substringBeforeLast(plain, " "));
    BaseUnit per = BaseUnit.named(StringUtils.substringAfterLast(plain, " "));
    Unit unit = new Unit(text.strip(), top, per);
    return unit.is(Kind.MONEY, Kind.ENERGY) || unit.is(Kind.MASS, Kind.ENERGY) ? unit : null;
  }

  /** Whether the sides are of these kinds; null for a side that is not there. */
  public boolean is(@Nullable Kind topKind, @Nullable Kind perKind) {
    return kind(top) == topKind && kind(per) == perKind;
  }

  /** Whether this is a time for each piece, or pieces in a time. */
  public boolean isPerPiece() {
    return is(Kind.TIME, Kind.PIECES) || is(null, Kind.PIECES) || is(Kind.PIECES, Kind.TIME);
  }

  /** Whether the other unit says the same things as this one, and so could contradict it. */
  public boolean isRivalOf(Unit other) {
    return other.is(kind(top), kind(per));
  }

  public @Nullable String currency() {
    return top == null ? null : top.currency();
  }

  /** The first unit, with a side that it leaves open taken from the second: € under EUR/MWh. */
  public static @Nullable Unit completed(@Nullable Unit own, @Nullable Unit wider) {
    if (own == null || wider == null) {
      return own == null ? wider : own;
    }
    if (own.per == null
        && wider.per != null
        && (wider.top == null || kind(wider.top) == kind(own.top))) {
      return new Unit(own.text + " (" + wider.text + ")", own.top, wider.per);
    }
    boolean pricesEnergy = wider.is(Kind.MONEY, null) && own.is(Kind.ENERGY, null);
    if (pricesEnergy || (own.top == null && wider.per == null)) {
      return new Unit(wider.text + " " + own.text, wider.top, pricesEnergy ? own.top : own.per);
    }
    return own.is(Kind.MONEY, null) && wider.is(Kind.ENERGY, null) ? completed(wider, own) : own;
  }

  /** What one of this unit is in the sizes of {@link BaseUnit}. */
  public double size() {
    return (top == null ? 1 : top.size()) / (per == null ? 1 : per.size());
  }

  static @Nullable Kind kind(@Nullable BaseUnit side) {
    return side == null ? null : side.kind();
  }
}
