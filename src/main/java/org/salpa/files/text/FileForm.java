package org.salpa.files.text;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** The forms in which a shop is kept. */
public enum FileForm {
  JSON,
  YAML,
  WORKBOOK,
  CSV_FOLDER;

  /** The form that a path's name stands for, if it stands for one. */
  public static Optional<FileForm> named(Path path) {
    return Optional.ofNullable(
        switch (extension(path)) {
          case "json" -> JSON;
          case "yaml", "yml" -> YAML;
          case "xlsx" -> WORKBOOK;
          case "" -> CSV_FOLDER;
          default -> null;
        });
  }

  /** In lower case, without the dot. */
  public static String extension(Path path) {
    return StringUtils.substringAfterLast(String.valueOf(path.getFileName()), '.')
        .toLowerCase(Locale.ROOT);
  }
}
