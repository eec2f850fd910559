package org.salpa.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopTree;
import org.salpa.files.shop.YamlTree;
import org.salpa.files.tables.ShopTables;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;

/** Opens shop files of every form. */
public final class ShopFiles {
  /** A JSON tree takes about this many bytes of heap for each byte of text. */
  private static final int HEAP_PER_BYTE = 32;

  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  private ShopFiles() {}

  /** Reads a shop file that has no need of a date or of options. */
  public static ShopFile read(Path path) {
    return read(path, null, ReadOptions.DETECT, warning -> {});
  }

  /**
   * Reads a shop file, or refuses it with its errors.
   *
   * @param fallbackStart time 0 for a file without {@code start}; null to leave such a file undated
   */
  public static ShopFile read(
      Path path, @Nullable Long fallbackStart, ReadOptions options, Consumer<String> warnings) {
    return inspect(path, fallbackStart, options).require(warnings);
  }

  /** Finds every problem of a shop file. It throws only if the file cannot be read at all. */
  public static Inspection inspect(Path path, @Nullable Long fallbackStart, ReadOptions options) {
    Findings findings = new Findings();
    try {
      return Inspection.of(tree(path, options, findings), findings, fallbackStart, options);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(path + ": " + e.getMessage());
    }
  }

  /** Reads the bytes of a JSON shop file. */
  public static ShopFile parse(
      byte[] json, @Nullable Long fallbackStart, Consumer<String> warnings) {
    return Inspection.of(
            new ShopTree(Json.parse(json), path -> path),
            new Findings(),
            fallbackStart,
            ReadOptions.DETECT)
        .require(warnings);
  }

  /** Goes by the content before the name, and opens a pipe only once. */
  private static ShopTree tree(Path path, ReadOptions options, Findings findings)
      throws IOException {
    if (Files.isDirectory(path)) {
      return ShopTables.read(path, options, findings);
    }
    FileForm named = FileForm.named(path).orElse(FileForm.JSON);
    try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), ZIP.length)) {
      byte[] head = in.readNBytes(ZIP.length);
      if (Arrays.equals(head, OLD_OFFICE) || FileForm.extension(path).equals("ods")) {
        throw new InvalidInputException(
            "is an .xls or .ods workbook, or one with a password; save it as .xlsx without a password");
      }
      if (Arrays.equals(head, ZIP) || named == FileForm.WORKBOOK) {
        return ShopTables.read(path, options, findings);
      }
      if (Set.of("csv", "tsv").contains(FileForm.extension(path))) {
        throw new InvalidInputException(
            "is one table, and a shop takes several; give the folder that holds stations.csv, routes.csv and lots.csv");
      }
      in.unread(head);
      String text = text(in, options, guess -> findings.warn(path.toString(), guess));
      boolean yaml =
          named == FileForm.YAML
              || (named == FileForm.CSV_FOLDER && !text.stripLeading().startsWith("{"));
      return yaml ? YamlTree.read(path.toString(), text) : ShopTree.ofJson(path.toString(), text);
    }
  }

  private static String text(InputStream in, ReadOptions options, Consumer<String> warnings)
      throws IOException {
    int most = (int) Math.min(1_000_000_000, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
    byte[] bytes = in.readNBytes(most + 1);
    if (bytes.length > most) {
      throw new InvalidInputException(
          "is too large: this heap takes a file of %d MB; give Java more, as with JAVA_OPTS=-Xmx8g"
              .formatted(most / 1_000_000));
    }
    String text = Encodings.decode(bytes, options.encoding(), warnings);
    int unreadable = text.indexOf(Encodings.UNREADABLE);
    if (unreadable >= 0) {
      throw new InvalidInputException(
          "line "
              + text.substring(0, unreadable + 1).lines().count()
              + " "
              + Encodings.UNREADABLE_HINT);
    }
    return text;
  }
}
