package org.salpa.files.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.salpa.files.sheet.OutputTable;
import org.salpa.files.text.FileForm;

/** A small filled-in shop with every table, to start one's own from. */
public final class Template {
  /** The Monday on which the example begins in the resources. */
  private static final LocalDate FIRST_DAY = LocalDate.of(2026, 3, 2);

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private final long daysLater;

  /** The example begins on the Monday after this day, so that its lots are not late already. */
  public Template(LocalDate today) {
    daysLater =
        ChronoUnit.DAYS.between(FIRST_DAY, today.with(TemporalAdjusters.next(DayOfWeek.MONDAY)));
  }

  /** Fails if there is anything at the path, other than an empty folder for the CSV files. */
  public void write(Path path, FileForm form) throws IOException {
    if (form != FileForm.CSV_FOLDER) {
      byte[] content =
          form == FileForm.WORKBOOK
              ? OutputTable.workbook(tables())
              : resource(form == FileForm.JSON ? "shop.json" : "shop.yaml").getBytes(UTF_8);
      Files.write(path, content, StandardOpenOption.CREATE_NEW);
      return;
    }
    if (!Files.isDirectory(path) || !PathUtils.isEmptyDirectory(path)) {
      Files.createDirectory(path);
    }
    for (OutputTable table : tables()) {
      Files.write(path.resolve(table.name() + ".csv"), table.csv(), StandardOpenOption.CREATE_NEW);
    }
  }

  private List<OutputTable> tables() throws IOException {
    List<OutputTable> tables = new ArrayList<>();
    for (ShopTable table : EnumSet.complementOf(EnumSet.of(ShopTable.PRICES, ShopTable.CARBON))) {
      String csv = resource(table.label() + ".csv");
      try (CSVParser rows = CSVParser.parse(csv, CSVFormat.RFC4180)) {
        tables.add(
            new OutputTable(
                table.label(),
                rows.stream().map(row -> row.stream().map(Template::typed).toList()).toList()));
      }
    }
    return tables;
  }

  private static Object typed(String text) {
    if (NumberUtils.isParsable(text)) {
      return Double.valueOf(text);
    }
    return text.matches("\\d{4}-.*") ? LocalDateTime.parse(text) : text;
  }

  private String resource(String name) throws IOException {
    return DATE.matcher(IOUtils.resourceToString("/template/" + name, UTF_8))
        .replaceAll(date -> LocalDate.parse(date.group()).plusDays(daysLater).toString());
  }
}
