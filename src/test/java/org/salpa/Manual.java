package org.salpa;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/, for the tests that hold them against the code. */
public final class Manual {
  private Manual() {}

  public static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  /** The cells of the rows of each table on the page whose header begins like this. */
  public static List<List<String>> rows(String page, String header) throws IOException {
    return Stream.of(Files.readString(Path.of("docs", page)).split("\n\n"))
        .filter(block -> block.startsWith(header))
        .flatMap(table -> table.lines().skip(2))
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .toList();
  }

  /** The first group of each match. */
  public static List<String> findAll(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** What stands between backticks. */
  public static List<String> code(String text) {
    return findAll("`([^`]+)`", text);
  }
}
