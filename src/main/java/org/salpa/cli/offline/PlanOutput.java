package org.salpa.cli.offline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.salpa.cli.options.Subcommand;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.tables.PlanTables;
import org.salpa.files.tables.ShopTables;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.model.plan.Plan;

/**
 * The file that {@code solve --out} writes. It is checked before the search, so that none is
 * wasted.
 */
record PlanOutput(Path path) {
  static PlanOutput checked(Path path, Path input) throws IOException {
    Subcommand.require(
        Set.of("csv", "xlsx").contains(FileForm.extension(path)),
        "--out must name a .csv or an .xlsx file, but is " + path);
    Path folder = requireFolderFor(path);
    boolean isInput =
        (Files.exists(path) && Files.isSameFile(path, input))
            || (Files.isSameFile(folder, input) && ShopTables.isOneTable(path));
    Subcommand.require(
        !isInput, "--out " + path + " would overwrite the shop; choose another name");
    return new PlanOutput(path);
  }

  /** Returns the folder in which a file of this name can be made. */
  static Path requireFolderFor(Path path) {
    Path folder = requireNonNull(path.toAbsolutePath().getParent());
    Subcommand.require(Files.isDirectory(folder), "cannot write " + path + ": no such folder");
    Subcommand.require(!Files.isDirectory(path), "cannot write " + path + ": it is a folder");
    Subcommand.require(
        Files.isWritable(Files.exists(path) ? path : folder),
        "cannot write " + path + ": permission denied");
    return folder;
  }

  void write(ShopFile file, Plan plan) {
    PlanTables tables = new PlanTables(file, plan);
    try {
      Files.write(path, FileForm.extension(path).equals("csv") ? tables.csv() : tables.workbook());
    } catch (IOException e) {
      throw FileErrors.unwritable(path, e);
    }
  }
}
