package org.salpa.cli.print;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Commands for hints, which the user can paste into the shell. The launcher tells how it was called
 * in the property {@code salpa.command}, and where it is installed in {@code salpa.home}.
 */
public final class ShellCommand {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_./:,@%+=-]+");

  private ShellCommand() {}

  /** Salpa with these arguments. */
  public static String salpa(String... arguments) {
    return salpa(List.of(arguments));
  }

  /** Salpa with these arguments. */
  public static String salpa(List<String> arguments) {
    return Stream.concat(
            Stream.of(System.getProperty("salpa.command", "salpa")), arguments.stream())
        .map(ShellCommand::quote)
        .collect(Collectors.joining(" "));
  }

  /** The path of a file in {@code examples/}, if the examples are installed. */
  public static Optional<String> example(String name) {
    Path workingFolder = Path.of("").toAbsolutePath();
    Path file = Path.of(System.getProperty("salpa.home", ""), "examples", name).toAbsolutePath();
    return Optional.of(file.startsWith(workingFolder) ? workingFolder.relativize(file) : file)
        .filter(Files::exists)
        .map(Path::toString);
  }

  private static String quote(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
