package org.salpa.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.salpa.files.SampleShops.assertIsPaper;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.shop.ShopFile;

/** The paper's example gives 17, 10 and 242 however it is saved. */
class SavedFormsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"paper.json", "paper.yaml", "paper.xlsx", "paper"})
  void inEveryForm(String example) {
    assertIsPaper(ShopFiles.read(Path.of("examples", example)), "2", "3", "1");
  }

  @Test
  void inAWorkbookWithoutStyles() throws IOException {
    Path workbook = Files.copy(Path.of("examples/paper.xlsx"), folder.resolve("bare.xlsx"));
    try (FileSystem parts = FileSystems.newFileSystem(workbook)) {
      Files.delete(parts.getPath("xl/styles.xml"));
    }
    assertIsPaper(ShopFiles.read(workbook), "2", "3", "1");
  }

  static Stream<Named<UnaryOperator<String>>> layouts() {
    return Stream.of(
        named("semicolons and decimal commas", csv -> csv.replace(',', ';').replace('.', ',')),
        named("quoted decimal commas", csv -> csv.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\"")),
        named("tabs", csv -> csv.replace(',', '\t')),
        named("CRLF", csv -> csv.replace("\n", "\r\n")),
        named("CR", csv -> csv.replace('\n', '\r')),
        named("a separator line", csv -> "sep=;\n" + csv.replace(',', ';')),
        named("a title", csv -> "Line 4, week 10; draft\n\"as of\" Monday\n\n" + csv),
        named("empty rows", csv -> csv.replace("\n", "\n\n,,\n")),
        named("a total", csv -> csv + "Total,3\n"),
        named(
            "headers in capitals with spaces",
            csv ->
                eachLine(
                    csv,
                    line ->
                        line.matches(".*\\d.*|shopId.*|.*Unit.*")
                            ? line
                            : line.replaceAll("[A-Z]", " $0").toUpperCase(Locale.ROOT))),
        named("padded cells", csv -> csv.replace(",", " ,\u00A0")),
        named("an extra column", csv -> eachLine(csv, line -> "\"remark, with\nbreak\"," + line)),
        named(
            "columns reversed",
            csv ->
                eachLine(csv, line -> String.join(",", reversed(List.of(line.split(",", -1)), 0)))),
        named("rows reversed", csv -> String.join("\n", reversed(csv.lines().toList(), 1))));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void inEveryLayout(UnaryOperator<String> layout) throws IOException {
    Map<String, String> tables = SampleShops.paperTables();
    tables.replaceAll((name, csv) -> layout.apply(csv));
    assertIsPaper(ShopFiles.read(SampleShops.folder(folder, tables, UTF_8)), "2", "3", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, 光刻", "UTF-8, true, 光刻", "UTF-16LE, true, 光刻", "UTF-16BE, true, 光刻",
    "UTF-16LE, false, 光刻", "GB18030, false, 光刻", "GB18030, false, 蚀刻A线", "GB18030, true, 光刻",
    "windows-1252, false, Ätzen", "windows-1252, false, GRÖßE", "windows-1252, false, Dépôt"
  })
  void inEveryEncoding(Charset encoding, boolean marked, String station) throws IOException {
    UnaryOperator<String> saved = text -> (marked ? "\uFEFF" : "") + text.replace("S1", station);
    Map<String, String> tables = SampleShops.paperTables();
    tables.replaceAll((name, csv) -> saved.apply(csv));
    List<Path> forms = new ArrayList<>(List.of(SampleShops.folder(folder, tables, encoding)));
    for (String name : List.of("paper.json", "paper.yaml")) {
      forms.add(
          Files.writeString(
              folder.resolve(name),
              saved.apply(Files.readString(Path.of("examples", name))),
              encoding));
    }
    for (Path form : forms) {
      ShopFile file = ShopFiles.read(form);
      assertIsPaper(file, "2", "3", "1");
      assertThat(file.shop().stations().get(0).id()).isEqualTo(station);
    }
  }

  @Test
  void withIdsThatLookLikeNumbers() throws IOException {
    Map<String, String> tables = SampleShops.paperTables();
    tables.put("lots", "id,route,due\n007,A,7.5\n=\"07\",B,11.5\n7.0,C,16\n");
    assertIsPaper(ShopFiles.read(SampleShops.folder(folder, tables, UTF_8)), "07", "7.0", "007");
    String yaml =
        Files.readString(Path.of("examples/paper.yaml"))
            .replace("id: 1", "id: 007")
            .replace("id: 2", "id: NO");
    assertIsPaper(
        ShopFiles.read(Files.writeString(folder.resolve("shop.yml"), yaml)), "NO", "3", "007");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm:ss",
        "yyyy/M/d H:mm:ss",
        "dd.MM.yyyy HH:mm:ss",
        "dd/MM/yyyy HH:mm:ss",
        "M/d/yyyy h:mm:ss a",
        "d MMM yyyy HH:mm:ss",
        "yyyy年M月d日 H:mm:ss",
        "yyyy-MM-dd'T'HH:mm:ss'+08:00'"
      })
  void withDatesInTheShopsZone(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    LocalDateTime start = LocalDateTime.of(2026, 3, 12, 23, 50);
    Map<String, String> tables = SampleShops.paperTables();
    tables.merge(
        "settings", "timeZone,Asia/Shanghai\nstart,2026-03-12T15:50:00Z\n", String::concat);
    tables.put(
        "lots",
        "id,route,due\n1,A,%s\n2,B,%s\n3,C,%s\n"
            .formatted(
                format.format(start.plusSeconds(450)),
                format.format(start.plusSeconds(690)),
                format.format(start.plusMinutes(16))));
    assertIsPaper(ShopFiles.read(SampleShops.folder(folder, tables, UTF_8)), "2", "3", "1");
  }

  @Test
  void withAWorkbooksOwnDatesAndPaddedIds() throws IOException {
    LocalDateTime start = LocalDateTime.of(2026, 3, 4, 8, 0);
    Map<String, String> tables = SampleShops.paperTables();
    tables.merge(
        "settings", "timeZone,Asia/Shanghai\nstart,2026-03-04T00:00:00Z\n", String::concat);
    Path workbook =
        SampleShops.workbook(
            folder.resolve("shop.xlsx"),
            tables,
            sheet -> {
              long[] dueSeconds = {450, 690, 960};
              for (int row = 1; sheet.getName().equals("lots") && row <= 3; row++) {
                sheet.value(row, 0, row);
                sheet.style(row, 0).format("000").set();
                sheet.value(row, 2, start.plusSeconds(dueSeconds[row - 1]));
                sheet.style(row, 2).format("dd/mm/yyyy hh:mm").set();
              }
            });
    assertIsPaper(ShopFiles.read(workbook), "002", "003", "001");
  }

  private static String eachLine(String csv, UnaryOperator<String> change) {
    return csv.lines().map(change).collect(Collectors.joining("\n"));
  }

  private static List<String> reversed(List<String> items, int kept) {
    List<String> copy = new ArrayList<>(items);
    Collections.reverse(copy.subList(kept, copy.size()));
    return copy;
  }
}
