package org.salpa.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.salpa.cli.print.ShellCommand;
import org.salpa.model.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains a mistake on the command line in the user's terms, where the parser uses Java's. */
final class UsageErrors {
  private static final Set<Class<?>> WHOLE_NUMBERS =
      Set.of(int.class, Integer.class, long.class, Long.class);
  private static final Set<Class<?>> DECIMALS = Set.of(double.class, Double.class);

  private UsageErrors() {}

  static void print(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    boolean isRoot = command.getParent() == null;
    if (isRoot && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return;
    }
    err.println("salpa: " + describe(problem));
    err.println(
        "For help, run: "
            + (isRoot
                ? ShellCommand.salpa("--help")
                : ShellCommand.salpa(command.getCommandName(), "--help")));
  }

  private static String describe(ParameterException problem) {
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      return unexpected(unmatched.getUnmatched().get(0), problem.getCommandLine());
    }
    if (problem.getArgSpec() instanceof OptionSpec option && problem.getValue() != null) {
      String found = ", but found \"" + problem.getValue() + "\"";
      String expected = option.longestName() + ": expected ";
      Class<?> type = option.auxiliaryTypes()[0];
      if (option.typeInfo().isMap()) {
        return expected + option.paramLabel() + found;
      }
      if (type.isEnum()) {
        return expected + "one of " + choices(type) + found;
      }
      if (WHOLE_NUMBERS.contains(type)) {
        boolean tooLarge = problem.getValue().matches("\\d+");
        return expected + (tooLarge ? "a smaller number" : "a whole number") + found;
      }
      if (DECIMALS.contains(type)) {
        return expected + "a number such as 2 or 0.5" + found;
      }
    }
    return requireNonNullElse(problem.getMessage(), "the arguments cannot be read");
  }

  private static String unexpected(String word, CommandLine command) {
    if (word.startsWith("-")) {
      List<String> options =
          command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
      String name = word.split("=", 2)[0];
      List<String> longer = options.stream().filter(option -> option.startsWith(name)).toList();
      return longer.size() == 1
          ? "unknown option " + name + "; did you mean " + longer.get(0) + "?"
          : Spelling.unknown("option", name, options);
    }
    if (command.getParent() == null) {
      return word.equals("version")
          ? "unknown command version; did you mean --version?"
          : Spelling.unknown("command", word, command.getSubcommands().keySet());
    }
    return "unexpected argument \""
        + word
        + (command.getCommandSpec().positionalParameters().isEmpty()
            ? "\"; " + command.getCommandName() + " takes only options"
            : "\"; if a name has spaces, put it in quotes");
  }

  private static String choices(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }
}
