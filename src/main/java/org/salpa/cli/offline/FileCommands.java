package org.salpa.cli.offline;

import java.util.List;
import org.salpa.cli.options.Subcommand;

/** The commands that work on shop files alone. */
public final class FileCommands {
  private FileCommands() {}

  public static List<Subcommand> all() {
    return List.of(new InitCommand(), new ImportCommand(), new CheckCommand(), new SolveCommand());
  }
}
