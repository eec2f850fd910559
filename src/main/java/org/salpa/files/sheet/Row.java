package org.salpa.files.sheet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table.
 *
 * @param number from 1, as a spreadsheet or an editor shows it
 * @param fault why the row could not be split into cells
 */
public record Row(long number, List<Cell> cells, @Nullable String fault) {
  public Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  /** The number of cells up to the last that holds something. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isEmpty() {
    return fault == null && width() == 0;
  }
}
