package org.salpa.cli.options;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.salpa.files.Inspection;
import org.salpa.files.ShopFiles;
import org.salpa.files.Understanding;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options with which a command opens a shop file. */
@Command
public final class ShopSource {
  @Spec(Spec.Target.MIXEE)
  private CommandLine.Model.@Nullable CommandSpec command;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The file's encoding, such as GB18030 or windows-1252. Default: detected from the content.")
  private @Nullable String encoding;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd: how to read a date such as 03/04/2026.")
  private ReadOptions.@Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: how to read a number such as 1,250.")
  private ReadOptions.@Nullable DecimalMark decimalMark;

  public ReadOptions options() {
    try {
      return new ReadOptions(
          encoding == null ? null : Charset.forName(encoding), dateOrder, decimalMark);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--encoding: "
              + Spelling.unknown(
                  "encoding", String.valueOf(encoding), Charset.availableCharsets().keySet()));
    }
  }

  /**
   * Reads a shop file, and prints its warnings.
   *
   * @param fallbackStart time 0 for a file without {@code start}; null to leave such a file undated
   */
  public ShopFile read(Path path, @Nullable Long fallbackStart) {
    return understand(path, fallbackStart).file();
  }

  /** As {@link #read}, with how the file was read. */
  public Understanding understand(Path path, @Nullable Long fallbackStart) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    Inspection inspection = ShopFiles.inspect(path, fallbackStart, options());
    return new Understanding(
        inspection.require(warning -> err.println("warning: " + warning)), inspection.findings());
  }
}
