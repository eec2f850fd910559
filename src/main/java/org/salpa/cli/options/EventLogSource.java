package org.salpa.cli.options;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.files.log.EventLog;
import org.salpa.files.log.EventMapping;
import org.salpa.files.text.ReadOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options with which a command opens an event log. */
@Command
public final class EventLogSource {
  @Spec(Spec.Target.MIXEE)
  private CommandLine.Model.@Nullable CommandSpec command;

  @Option(
      names = "--map",
      paramLabel = "RULE",
      description = {
        "A rule that maps an MES export to Salpa's events; can be repeated.",
        "lotId=LOT_NO takes a field from a column, type:TRACK_IN=STARTED translates a value, and shopId:=fab1 sets a constant."
      })
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--map-file",
      paramLabel = "FILE",
      description = "A file of --map rules, one on each line.")
  private @Nullable Path ruleFile;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "The time zone of the log's times that have no UTC offset, such as Asia/Shanghai. Default: the mapping's timeZone, or UTC.")
  private @Nullable String zone;

  /** The options are those of {@link ShopSource}, which apply to logs too. */
  public boolean isEventLog(Path path, ReadOptions options) {
    return !rules.isEmpty() || ruleFile != null || EventLog.isEventLog(path, options);
  }

  /** The rules of the file, and then those of the options. */
  public EventMapping mapping(@Nullable Path usualFile, ReadOptions options) {
    Path file = ruleFile == null ? usualFile : ruleFile;
    List<String> all = new ArrayList<>(file == null ? List.of() : EventMapping.rulesIn(file));
    all.addAll(rules);
    if (zone != null) {
      all.add("timeZone:=" + EventMapping.zone(zone, "--time-zone").getId());
    }
    if (options.dateOrder() != null) {
      all.add("dateOrder:=" + options.dateOrder());
    }
    return new EventMapping(all);
  }

  public EventLog open(Path path, ReadOptions options) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    return EventLog.open(
        path, mapping(null, options), options, warning -> err.println("warning: " + warning));
  }
}
