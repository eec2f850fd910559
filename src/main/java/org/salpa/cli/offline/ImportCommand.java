package org.salpa.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.salpa.cli.options.Subcommand;
import org.salpa.files.ShopFiles;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.smt2020.Smt2020;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Turn a public data set into a shop file.")
public final class ImportCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FORMAT",
      description = "The data set's format. Only smt2020 (the SMT2020 testbed) is supported.")
  private String format = "";

  @Parameters(
      index = "1",
      paramLabel = "FOLDER",
      description = "The folder with the data set's tables.")
  private Path folder = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The .json file to write.")
  private Path outPath = Path.of("");

  @Override
  protected void run() {
    require(
        format.equalsIgnoreCase("smt2020"),
        "FORMAT: expected smt2020, but found \"" + format + "\"");
    require(
        FileForm.extension(outPath).equals("json"),
        "--out must name a .json file, but is " + outPath);
    PlanOutput.requireFolderFor(outPath);
    Consumer<String> warnings = warning -> err().println("warning: " + warning);
    byte[] json = Smt2020.read(folder, warnings).toPrettyString().concat("\n").getBytes(UTF_8);
    ShopFile file = ShopFiles.parse(json, null, warnings);
    try {
      Files.write(outPath, json);
    } catch (IOException e) {
      throw FileErrors.unwritable(outPath, e);
    }
    out()
        .printf(
            "Wrote %s: %d stations, %d machines, %d routes, %d lots.%n",
            outPath,
            file.shop().stations().size(),
            file.shop().machines().size(),
            file.shop().routes().size(),
            file.lots().size());
  }
}
