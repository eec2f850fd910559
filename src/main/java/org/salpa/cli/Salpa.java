package org.salpa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.salpa.cli.client.DeadLettersCommand;
import org.salpa.cli.client.MesCommand;
import org.salpa.cli.client.SendCommand;
import org.salpa.cli.client.WatchCommand;
import org.salpa.cli.offline.CheckCommand;
import org.salpa.cli.offline.CosimCommand;
import org.salpa.cli.offline.ImportCommand;
import org.salpa.cli.offline.InitCommand;
import org.salpa.cli.offline.SimulateCommand;
import org.salpa.cli.offline.SolveCommand;
import org.salpa.cli.server.DemoCommand;
import org.salpa.cli.server.DevCommand;
import org.salpa.cli.server.DoctorCommand;
import org.salpa.cli.server.ServeCommand;
import org.salpa.files.json.Durations;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Preference;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The {@code salpa} command. */
@Command(
    name = "salpa",
    description = "Keeps a re-entrant production line scheduled while the floor changes.",
    mixinStandardHelpOptions = true,
    versionProvider = Salpa.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = true)
public final class Salpa {
  static final int BAD_INPUT = 2;
  static final int FAILED = 1;

  private Salpa() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    int status = run(out, err, args);
    // A pipe that its reader has closed, as head does, is not a failure.
    if (status == 0 && out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
      err.println("salpa: the output could not be written in full; check that the disk has space");
      status = FAILED;
    }
    System.exit(status);
  }

  /** Runs one command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine salpa = new CommandLine(new Salpa());
    // The help lists them in this order: try it, plan a file, run it, connect it, study it.
    List.of(
            new DemoCommand(),
            new InitCommand(),
            new CheckCommand(),
            new SolveCommand(),
            new DevCommand(),
            new SendCommand(),
            new WatchCommand(),
            new DoctorCommand(),
            new ServeCommand(),
            new DeadLettersCommand(),
            new SimulateCommand(),
            new MesCommand(),
            new ImportCommand(),
            new CosimCommand(),
            new CommandLine.HelpCommand())
        .forEach(salpa::addSubcommand);
    int status =
        salpa
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .registerConverter(Duration.class, converter(Durations::parse))
            .registerConverter(Preference.class, converter(Salpa::preference))
            .setParameterExceptionHandler((problem, unused) -> misuse(problem))
            .setExecutionExceptionHandler((problem, command, unused) -> failure(problem, command))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (InvalidInputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static Preference preference(String name) {
    Preference named = Preference.NAMED.get(name.toLowerCase(Locale.ROOT));
    if (named == null) {
      throw new InvalidInputException(
          "expected balanced, makespan, tardiness or energy, but found \"" + name + "\"");
    }
    return named;
  }

  private static int misuse(CommandLine.ParameterException problem) {
    UsageErrors.print(problem);
    return BAD_INPUT;
  }

  private static int failure(Exception problem, CommandLine command) {
    boolean explained =
        problem instanceof InvalidInputException
            || problem instanceof IOException
            || problem instanceof UncheckedIOException;
    if (explained) {
      command.getErr().println("salpa: " + problem.getMessage());
    } else {
      problem.printStackTrace(command.getErr());
    }
    return problem instanceof InvalidInputException ? BAD_INPUT : FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "salpa "
            + requireNonNullElse(
                Salpa.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
