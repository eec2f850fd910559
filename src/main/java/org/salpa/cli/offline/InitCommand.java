package org.salpa.cli.offline;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ShellCommand;
import org.salpa.files.tables.Template;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.model.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write an example shop file, for you to edit.")
public final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "An .xlsx, .json or .yaml file, or a name without an extension for a folder of CSV files. Default: shop.xlsx.")
  private Path path = Path.of("shop.xlsx");

  @Override
  protected void run() {
    FileForm form =
        FileForm.named(path)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        path
                            + ": expected a name that ends in .xlsx, .json or .yaml, or one without an extension for a folder of CSV files"));
    try {
      new Template(LocalDate.now(ZoneId.systemDefault())).write(path, form);
    } catch (IOException e) {
      throw FileErrors.unwritable(path, e);
    }
    String shop = path.toString();
    String plan = path.endsWith("plan.xlsx") ? "result.xlsx" : "plan.xlsx";
    out()
        .printf(
            "Wrote %s. Put your own line in it, and then:%n  %s%n  %s%n",
            shop,
            ShellCommand.salpa("check", shop),
            ShellCommand.salpa("solve", shop, "--out", plan));
  }
}
