package org.salpa.bench.data;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.model.InvalidInputException;

/**
 * The folder into which the user has cloned the public data sets. Files are found by name at any
 * depth, because the repositories move their folders from time to time.
 */
public record DataFolder(Path root) {
  /** The files of this name, at least one, that lie below a folder whose name matches. */
  public List<Path> findAll(String name, String folderPattern) throws IOException {
    Pattern folder = Pattern.compile(folderPattern, Pattern.CASE_INSENSITIVE);
    try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          files
              .filter(file -> file.endsWith(name) && liesBelow(file.toAbsolutePath(), folder))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new InvalidInputException(
            "%s has no %s in a folder named %s; docs/benchmarks.md says where to get the data"
                .formatted(root, name, folderPattern));
      }
      return found;
    }
  }

  /** The one such file. Copies of it do no harm, but files that differ are an error. */
  public Path find(String name, String folderPattern) throws IOException {
    List<Path> found = findAll(name, folderPattern);
    for (Path other : found) {
      if (Files.mismatch(found.get(0), other) >= 0) {
        throw new InvalidInputException(
            "%s and %s differ; remove one of them".formatted(found.get(0), other));
      }
    }
    return found.get(0);
  }

  private static boolean liesBelow(Path file, Pattern folder) {
    return IntStream.range(0, file.getNameCount() - 1)
        .anyMatch(depth -> folder.matcher(file.getName(depth).toString()).matches());
  }
}
