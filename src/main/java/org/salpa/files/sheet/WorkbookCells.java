package org.salpa.files.sheet;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.dhatim.fastexcel.reader.CellType;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.Zones;

/** Reads a workbook's cells as their number formats show them: as dates, times or with a unit. */
public final class WorkbookCells {
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final double LAST_SERIAL = 2_958_466;
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final Map<Map.Entry<Integer, String>, CellFormat> formats = new HashMap<>();
  private final boolean countsFrom1904;

  public WorkbookCells(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  public Cell read(org.dhatim.fastexcel.reader.Cell stored) {
    if (stored.getValue() instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
      return number(
          number.doubleValue(),
          formats.computeIfAbsent(
              Map.entry(
                  requireNonNullElse(stored.getDataFormatId(), 0),
                  requireNonNullElse(stored.getDataFormatString(), "")),
              format -> CellFormat.of(format.getKey(), format.getValue())));
    }
    if (stored.getValue() == null
        && stored.getFormula() != null
        && StringUtils.isEmpty(stored.getRawValue())) {
      return Cell.faulty(
          "=" + stored.getFormula(),
          "holds a formula that was never calculated; open the workbook in a spreadsheet program and save it");
    }
    return Cell.of(
        stored.getType() == CellType.ERROR
            ? requireNonNullElse(stored.getRawValue(), "#VALUE!")
            : stored.getText());
  }

  private Cell number(double value, CellFormat format) {
    if ((format.showsDate() || format.showsTime()) && value >= 0 && value < LAST_SERIAL) {
      return format.showsDate() ? dateOrTime(value, format) : time(value, format);
    }
    String text = Numbers.plain(value);
    // The format 000 is how a sheet shows the number 7 as the id 007.
    boolean padded = StringUtils.containsOnly(format.code(), '0') && StringUtils.isNumeric(text);
    return new Cell(
        padded ? StringUtils.leftPad(text, format.code().length(), '0') : text,
        format.isPercent() ? 100 * value : value,
        format.isPercent() ? "%" : format.words(),
        null);
  }

  private Cell dateOrTime(double value, CellFormat format) {
    return Cell.of(value < 1 ? clock(value) : date(value, format));
  }

  /** A format such as h:mm hides the days, be they a date's or a length's. */
  private Cell time(double value, CellFormat format) {
    if (value <= 1 || format.showsElapsed()) {
      return Cell.of(clock(value));
    }
    return Dates.isSerial(value)
        ? Cell.of(date(value, format))
        : Cell.faulty(
            clock(value),
            "holds "
                + clock(value)
                + ", but its format hides the days; if that is meant, format it as [h]:mm");
  }

  private String date(double value, CellFormat format) {
    LocalDateTime date = Dates.ofSerial(value + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));

    return (format.showsTime() || value != Math.rint(value) ? date : date.toLocalDate())
        + (Zones.named(format.words()) != null ? " [" + format.words() + "]" : "");
  }

  /** A time of day and a length look the same, but a length may pass 24 hours. */
  private static String clock(double days) {
    long millis = Math.round(days * DAY);
    return DurationFormatUtils.formatDuration(
        millis, millis % 1000 == 0 ? "HH:mm:ss" : "HH:mm:ss.SSS");
  }
}
