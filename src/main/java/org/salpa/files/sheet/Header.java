package org.salpa.files.sheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Spelling;

/**
 * The row that names a table's columns.
 *
 * @param columns the position of each known column; the first, where one is there twice
 */
public record Header(Row row, Map<String, Integer> columns) {
  /** How far down a header may be, below titles and notes. */
  static final int ROWS_SEARCHED = 50;

  private static final Pattern NOTE = Pattern.compile("[(\\[（]([^()\\[\\]（）]*)[)\\]）]$");

  /** The columns that a kind of table can have. */
  @FunctionalInterface
  public interface Vocabulary {
    /** The column with this title, which comes without case, spaces or punctuation. */
    @Nullable String column(String title);

    /** The column with this title as typed, perhaps with a note such as "(min)" after it. */
    default @Nullable String titled(String typed) {
      String exact = column(Spelling.normal(typed));
      return exact == null ? column(Spelling.normal(withoutNote(typed))) : exact;
    }
  }

  /** The first of the top rows that names the most columns. */
  public static Optional<Header> find(List<Row> rows, Vocabulary vocabulary) {
    return rows.stream()
        .limit(ROWS_SEARCHED)
        .map(row -> of(row, vocabulary))
        .filter(header -> !header.columns.isEmpty())
        .reduce((best, next) -> next.columns.size() > best.columns.size() ? next : best);
  }

  private static Header of(Row row, Vocabulary vocabulary) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int i = 0; i < row.cells().size(); i++) {
      String column = row.cell(i).isEmpty() ? null : vocabulary.titled(row.cell(i).text());
      if (column != null) {
        columns.putIfAbsent(column, i);
      }
    }
    return new Header(row, columns);
  }

  public Cell cell(Row data, String column) {
    Integer position = columns.get(column);
    return position == null ? Cell.EMPTY : data.cell(position);
  }

  /** Whether a row holds nothing of use, or only this header again, as paged exports have it. */
  public boolean skips(Row data) {
    return data.fault() == null
        && (columns.values().stream().allMatch(i -> data.cell(i).isEmpty())
            || columns.values().stream().allMatch(i -> data.cell(i).equals(row.cell(i))));
  }

  /** Why a row of a CSV file cannot be lined up with this header, if it cannot. */
  public @Nullable String misfit(Row data) {
    return data.width() <= row.cells().size()
        ? data.fault()
        : "has %d values, but the header has %d; put quotes around a value that holds the separator"
            .formatted(data.width(), row.cells().size());
  }

  public static String withoutNote(String title) {
    return NOTE.matcher(title).replaceFirst("");
  }
}
