package org.salpa.files.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;

/** Tells which sheet or file holds which table. */
final class TableNames {
  private TableNames() {}

  /**
   * Reports the sources that hold no table, or one that another holds too. A misspelt name is an
   * error, and its table is read all the same, so that its own problems show.
   */
  static <T> Map<ShopTable, T> sort(
      List<T> sources, Function<T, String> name, Function<T, String> place, Findings findings) {
    Map<ShopTable, T> tables = new EnumMap<>(ShopTable.class);
    List<T> others = new ArrayList<>();
    for (T source : sources) {
      ShopTable table = ShopTable.named(name.apply(source)).orElse(null);
      if (table == null) {
        others.add(source);
      } else if (tables.putIfAbsent(table, source) != null) {
        findings.error(
            place.apply(source), "is a second " + table.label() + " table; keep only one");
      }
    }
    for (T source : others) {
      List<String> absent =
          Arrays.stream(ShopTable.values())
              .filter(table -> !tables.containsKey(table))
              .map(ShopTable::label)
              .toList();
      String typed = name.apply(source);
      ShopTable meant = Field.slipFor(typed, absent).flatMap(ShopTable::named).orElse(null);
      if (meant == null) {
        findings.warn(
            place.apply(source), typed + " is not one of a shop's tables, and is ignored");
      } else {
        findings.error(
            place.apply(source),
            "unknown table " + typed + "; did you mean " + meant.label() + "?");
        tables.put(meant, source);
      }
    }
    return tables;
  }

  static String noHeader(ShopTable table) {
    return "has no header; expected a row with the columns " + String.join(", ", table.columns());
  }
}
