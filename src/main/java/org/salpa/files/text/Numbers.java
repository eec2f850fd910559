package org.salpa.files.text;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.ReadOptions.DecimalMark;
import org.salpa.model.InvalidInputException;

/**
 * Reads the numbers of one table, with either decimal mark and with or without grouped thousands. A
 * number such as 1,250 is read as the table's other numbers show, and refused if they do not.
 */
public final class Numbers {
  private static final Pattern WITH_POINT = spelling("\\.", "[, '’]");
  private static final Pattern WITH_COMMA = spelling(",", "[. '’]");
  private static final Pattern ACCOUNTING_MINUS = Pattern.compile("^(?:\\((\\d.*)\\)|(\\d.*)-)$");
  private static final int LONGEST = 40;

  private final @Nullable DecimalMark given;
  private final boolean pointIsUsual;
  private final Set<DecimalMark> seen = EnumSet.noneOf(DecimalMark.class);

  /**
   * @param pointIsUsual whether 1.250 has a fraction unless something speaks against it
   */
  public Numbers(@Nullable DecimalMark given, boolean pointIsUsual) {
    this.given = given;
    this.pointIsUsual = pointIsUsual;
  }

  /** Learns from a value which decimal mark the table uses. */
  public void observe(String text) {
    Double point = read(text, DecimalMark.POINT);
    Double comma = read(text, DecimalMark.COMMA);
    if ((point == null) != (comma == null)) {
      seen.add(point == null ? DecimalMark.COMMA : DecimalMark.POINT);
    }
  }

  /** The value; null if the text is no number. */
  public @Nullable Double parse(String text) {
    Double point = read(text, DecimalMark.POINT);
    Double comma = read(text, DecimalMark.COMMA);
    if (point == null || comma == null || point.equals(comma)) {
      return point == null ? comma : point;
    }
    if (given != null || seen.size() == 1) {
      return requireNonNullElse(
                  given, seen.contains(DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA)
              == DecimalMark.POINT
          ? point
          : comma;
    }
    if (seen.isEmpty() && pointIsUsual && text.contains(".")) {
      return point;
    }
    throw new InvalidInputException(
        "\"%s\" could be %s or %s; settle it with --decimal point or --decimal comma"
            .formatted(text, plain(point), plain(comma)));
  }

  /** With the 15 digits that a spreadsheet shows, and no exponent. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(15))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static @Nullable Double read(String text, DecimalMark mark) {
    if (text.length() > LONGEST) {
      return null;
    }
    String typed = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    typed = ACCOUNTING_MINUS.matcher(typed).replaceFirst("-$1$2");
    Matcher number = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(typed);
    if (!number.matches()) {
      return null;
    }
    StringBuilder digits = new StringBuilder(number.group("sign")).append('0');
    number.group("whole").chars().filter(Character::isDigit).forEach(digits::appendCodePoint);
    digits.append('.').append(requireNonNullElse(number.group("fraction"), ""));
    double value =
        Double.parseDouble(
            digits.append(requireNonNullElse(number.group("exponent"), "")).toString());
    return Double.isFinite(value) ? value : null;
  }

  private static Pattern spelling(String mark, String grouping) {
    return Pattern.compile(
        "(?<sign>[+-]?)(?="
            + mark
            + "?\\d)(?<whole>[1-9]\\d{0,2}(?:"
            + grouping
            + "\\d{3})+(?![eE])|\\d*)"
            + "(?:"
            + mark
            + "(?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d{1,3})?");
  }
}
