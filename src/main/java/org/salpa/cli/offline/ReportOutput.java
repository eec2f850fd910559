package org.salpa.cli.offline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.salpa.cli.options.Subcommand;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.model.Preference;
import org.salpa.solver.Front;
import org.salpa.web.Report;

/** The page that {@code solve --report} writes. It is checked before the search. */
record ReportOutput(Path path) {
  static ReportOutput checked(Path path) {
    Subcommand.require(
        Set.of("html", "htm").contains(FileForm.extension(path)),
        "--report must name an .html file, but is " + path);
    PlanOutput.requireFolderFor(path);
    return new ReportOutput(path);
  }

  void write(ShopFile file, Front front, Preference prefer) throws IOException {
    String page = Report.html(file, front, prefer);
    try {
      Files.writeString(path, page);
    } catch (IOException e) {
      throw FileErrors.unwritable(path, e);
    }
  }
}
