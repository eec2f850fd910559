package org.salpa.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.solver.Solver;

/** The paper's example as tables, and what a reader must make of it. */
public final class SampleShops {
  private SampleShops() {}

  /** Each table's CSV text, by its name. */
  public static Map<String, String> paperTables() throws IOException {
    Map<String, String> tables = new LinkedHashMap<>();
    for (String name : List.of("settings", "stations", "routes", "lots")) {
      tables.put(name, Files.readString(Path.of("examples/paper", name + ".csv")));
    }
    return tables;
  }

  public static Path folder(Path folder, Map<String, String> tables, Charset encoding)
      throws IOException {
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(folder.resolve(table.getKey() + ".csv"), table.getValue(), encoding);
    }
    return folder;
  }

  /** Writes the tables as text cells, and lets {@code edit} change each sheet. */
  public static Path workbook(Path file, Map<String, String> tables, Consumer<Worksheet> edit)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "Test", null)) {
      tables.forEach(
          (name, csv) -> {
            Worksheet sheet = workbook.newWorksheet(name);
            List<String> lines = csv.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
              String[] cells = lines.get(row).split(",", -1);
              for (int column = 0; column < cells.length; column++) {
                sheet.value(row, column, cells[column]);
              }
            }
            edit.accept(sheet);
          });
    }
    return file;
  }

  /** Decodes the paper's order 2, 3, 1 of the lots, given their ids in that order. */
  public static void assertIsPaper(ShopFile file, String... order) {
    Plan plan =
        PlanChecker.requireValid(
            file.problem(), Solver.decode(file.problem(), List.of(order)).members().get(0).plan());
    assertThat(plan.objectives().makespan()).isEqualTo(17 * 60_000L);
    assertThat(plan.objectives().totalTardiness()).isEqualTo(10 * 60_000.0);
    assertThat(plan.objectives().energy()).isCloseTo(242, within(1e-9));
  }

  public static List<String> errors(Path path) {
    return ShopFiles.inspect(path, null, ReadOptions.DETECT).findings().errors().stream()
        .map(error -> error.toString().replace(path + File.separator, "").replace(path + ", ", ""))
        .toList();
  }
}
