package org.salpa.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs that some tests need. */
public final class Tools {
  private Tools() {}

  /** The first of these on the PATH. Without one, the test is skipped, or in CI it fails. */
  public static Path require(String... names) {
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(name -> folders().map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isPresent()) {
      return found.get();
    }
    String why = names[0] + " is not on the PATH";
    assertThat(System.getProperty("salpa.ci")).withFailMessage(why + ", and CI needs it").isNull();
    System.err.println("Skipping a test: " + why);
    return abort(why);
  }

  /** Debian keeps PostgreSQL's server programs off the PATH. */
  private static Stream<String> folders() {
    File[] versions = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return Stream.concat(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator)),
        Arrays.stream(versions).map(version -> version + "/bin"));
  }
}
