package org.salpa.files.units;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.ReadOptions.DateOrder;
import org.salpa.files.text.Zones;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.model.Spelling;

/**
 * The title of a column or a setting, taken apart: "Dauer in Std.", "release (UTC)",
 * "price_eur_mwh".
 *
 * @param name what is left, without case, spaces or punctuation
 * @param remark what it has in brackets that says none of the other things; empty if nothing
 */
public record Title(
    String text,
    String name,
    @Nullable Unit unit,
    @Nullable ZoneId zone,
    @Nullable DateOrder dateOrder,
    String remark) {
  public static final Title NONE = plain("");

  private static final Pattern BRACKETS = Pattern.compile("[(\\[（【]([^()\\[\\]（）【】]*)[)\\]）】]");
  private static final Pattern WORD_START =
      Pattern.compile("^|(?<=[ _/,:：-])|(?=/)|(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern DATE_PATTERN =
      Pattern.compile("(?i)([dmytj]{1,4})[-./][dmt]{1,3}[-./][dytj]{1,4}.*");
  private static final Pattern HARMLESS =
      Pattern.compile("(?i)|optional|required|planned|date|local( time)?|ortszeit|当地时间");
  private static final int LONGEST = 120;

  /** A title that is all name. */
  public static Title plain(String text) {
    return new Title(text, Spelling.normal(text), null, null, null, "");
  }

  public static Title of(String typed) {
    String text = StringUtils.normalizeSpace(typed);
    if (text.length() > LONGEST) {
      return plain(text);
    }
    List<String> notes = new ArrayList<>();
    BRACKETS
        .matcher(text)
        .results()
        .forEach(note -> notes.addAll(List.of(StringUtils.split(note.group(1), ",;，"))));
    String words = BRACKETS.matcher(text).replaceAll(" ").strip();
    int end = endOfName(words);
    notes.add(words.substring(end));
    Title title = new Title(text, Spelling.normal(words.substring(0, end)), null, null, null, "");
    for (String note : notes) {
      title = title.with(note.strip());
    }
    return title;
  }

  /** As {@link #of}, for a title whose words are known to be all name, such as "batch min". */
  public static Title named(String typed) {
    List<String> notes =
        BRACKETS.matcher(typed).results().map(note -> "(" + note.group(1) + ")").toList();
    Title own = of(String.join("", notes));
    return new Title(
        StringUtils.normalizeSpace(typed),
        Spelling.normal(BRACKETS.matcher(typed).replaceAll("")),
        own.unit,
        own.zone,
        own.dateOrder,
        own.remark);
  }

  /** This title, with a unit for whatever it leaves open. */
  public Title implying(@Nullable Unit usual) {
    return new Title(text, name, Unit.completed(unit, usual), zone, dateOrder, remark);
  }

  public Title with(DateOrder order) {
    return new Title(text, name, unit, zone, order, remark);
  }

  /** Where the longest ending begins that is a unit or a zone. */
  private static int endOfName(String words) {
    for (Matcher start = WORD_START.matcher(words); start.find(); ) {
      String ending = words.substring(start.start());
      Unit unit = Unit.parse(ending);
      // The slash in "time/min" only sets the unit off, but that in "time/pc" is part of it.
      if (ending.startsWith("/")
          ? unit != null && unit.isPerPiece()
          : (unit != null && !isNoun(unit)) || isZone(ending)) {
        return start.start();
      }
    }
    return words.length();
  }

  /** Without brackets, "part" or "shift" is more likely the name's last word than its unit. */
  private static boolean isNoun(Unit unit) {
    return unit.is(Kind.PIECES, null) || unit.is(Kind.LOT, null) || unit.is(Kind.OTHER, null);
  }

  private static boolean isZone(String note) {
    return Zones.named(note) != null || Zones.isAmbiguous(note);
  }

  private Title with(String note) {
    Unit stated = Unit.parse(note);
    ZoneId where = Zones.named(note);
    Matcher date = DATE_PATTERN.matcher(note);
    if (stated != null) {
      return implying(stated);
    }
    if (where != null) {
      return new Title(text, name, unit, where, dateOrder, remark);
    }
    if (date.matches()) {
      return switch (Character.toLowerCase(note.charAt(0))) {
        case 'd', 't' -> with(DateOrder.DMY);
        case 'm' -> with(DateOrder.MDY);
        default -> this;
      };
    }
    return HARMLESS.matcher(note).matches()
        ? this
        : new Title(text, name, unit, zone, dateOrder, note);
  }
}
