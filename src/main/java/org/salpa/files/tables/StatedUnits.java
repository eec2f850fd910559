package org.salpa.files.tables;

import java.util.Optional;
import java.util.Set;
import org.salpa.files.json.Durations;
import org.salpa.files.sheet.Header;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.DurationUnit;
import org.salpa.model.Spelling;

/** A shop's units, to hold against those that a title states in brackets. */
record StatedUnits(DurationUnit time, String power) {
  private static final Set<String> OTHER_TIMES = Set.of("ms", "d", "day", "days", "天", "weeks");
  private static final Set<String> POWERS = Set.of("w", "kw", "mw", "kgcemin");

  /** Why a value under this title would be misread, if it would. */
  Optional<String> conflict(String title, boolean isTime, boolean isPower) {
    String note = Header.note(title);
    String stated = Spelling.normal(note);
    DurationUnit unit = Durations.unit(stated);
    if (isTime && (unit == null ? OTHER_TIMES.contains(stated) : unit != time)) {
      return Optional.of(message(note, "timeUnit", ShopWriter.label(time)));
    }
    if (isPower && POWERS.contains(stated) && !stated.equals(Spelling.normal(power))) {
      return Optional.of(message(note, "powerUnit", power));
    }
    return Optional.empty();
  }

  private static String message(String stated, String setting, String unit) {
    return "is in %s, but the shop's %s is %s; convert the values or change the setting"
        .formatted(stated, setting, unit);
  }
}
