package org.salpa.files.sheet;

import java.util.List;
import java.util.Locale;
import org.salpa.model.InvalidInputException;

/** Refuses tables too large for a shop before they fill the memory. */
public final class TableBudget {
  private static final int MOST_ROWS = 200_000;
  static final int MOST_CELLS = 1_500_000;
  static final int MOST_CHARACTERS = 20_000_000;

  private long rows;
  private long cells;
  private long characters;

  /** Adds the row to the list, unless it is empty. */
  public void keep(Row row, List<Row> kept) {
    if (row.isEmpty()) {
      return;
    }
    require(++rows, MOST_ROWS, "rows");
    cells += row.cells().size();
    require(cells, MOST_CELLS, "cells");
    characters += row.cells().stream().mapToLong(cell -> cell.text().length()).sum();
    require(characters, MOST_CHARACTERS, "characters");
    kept.add(row);
  }

  public static void require(long count, long most, String counted) {
    if (count > most) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT, "is too large: it is past the limit of %,d %s", most, counted));
    }
  }
}
