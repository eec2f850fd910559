package org.salpa.cli.offline;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.EventLogSource;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ProgressLine;
import org.salpa.cli.print.TextTable;
import org.salpa.files.Inspection;
import org.salpa.files.ShopFiles;
import org.salpa.files.Understanding;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.log.EventLog;
import org.salpa.files.log.EventMapping;
import org.salpa.files.shop.ShopFile;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.MesTopics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Report every problem in a shop file or an event log, or try a mapping on a topic.")
public final class CheckCommand extends Subcommand {
  private static final int MOST_RECORDS = 10_000;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A workbook, a folder of CSV files, a JSON or YAML file, or an event log.")
  private @Nullable Path file;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description =
          "Instead of checking a file, show the events that a mapping produces from this topic's latest records. Default mapping: the one in mes.topics.")
  private @Nullable String topic;

  @Option(
      names = "--records",
      paramLabel = "N",
      description = "How many records to read from the topic. Default: 20.")
  private int records = 20;

  @Option(
      names = "--json",
      description =
          "Print the report as JSON; for a log or a topic, each event as it would be sent.")
  private boolean json;

  @Mixin private ShopSource shops = new ShopSource();
  @Mixin private EventLogSource logs = new EventLogSource();
  @Mixin private ClusterOptions cluster = new ClusterOptions();

  @Override
  protected void run() throws IOException {
    require((file == null) != (topic == null), "give either a FILE or --topic");
    long problems =
        file == null
            ? checkTopic(requireNonNull(topic))
            : logs.isEventLog(file, shops.options()) ? checkLog(file) : checkShop(file);
    require(problems == 0, (file == null ? topic : file) + " has " + counted(problems, "problem"));
  }

  private long checkTopic(String name) throws IOException {
    require(records > 0 && records <= MOST_RECORDS, "--records must be from 1 to " + MOST_RECORDS);
    Cluster connected = cluster.connect(err());
    EventMapping mapping =
        logs.mapping(MesTopics.files(connected.settings()).get(name), shops.options());
    return new TopicCheck(connected, mapping, out(), json ? err() : out()).run(name, records);
  }

  private long checkShop(Path path) {
    Inspection inspection = ShopFiles.inspect(path, null, shops.options());
    Findings findings = inspection.findings();
    ShopFile file = inspection.file();
    if (json) {
      out().println(report(findings, file));
    } else {
      findings.warnings().forEach(warning -> err().println("warning: " + warning));
      findings.errors().forEach(out()::println);
      if (file != null) {
        new Understanding(file, findings).print(out());
        out().println();
        printLoads(file);
      }
    }
    require(
        findings.errors().size() < Findings.MOST_KEPT,
        path + " has more problems than these " + Findings.MOST_KEPT);
    return findings.errors().size();
  }

  private void printLoads(ShopFile file) {
    List<StationLoad> loads = StationLoad.of(file);
    String unit = " (" + file.shop().timeUnit().symbol() + ")";
    out()
        .printf(
            "%s: no problems; %s, %s, %s%n%n",
            file.shop().id(),
            counted(file.lots().size(), "lot"),
            counted(loads.stream().mapToLong(StationLoad::operations).sum(), "operation"),
            counted(file.shop().machines().size(), "machine"));
    StationLoad busiest =
        Collections.max(loads, Comparator.comparingDouble(StationLoad::timeNeeded));
    TextTable table =
        new TextTable(
            List.of(
                "station", "machines", "operations", "work" + unit, "per machine" + unit, "load"));
    for (StationLoad load : loads) {
      table.add(
          List.of(
              load.station(),
              String.valueOf(load.machines()),
              String.valueOf(load.operations()),
              TextTable.number(load.work()),
              TextTable.number(load.perMachine()),
              (load.work() == 0 ? 0 : Math.round(100 * load.timeNeeded() / busiest.timeNeeded()))
                  + "%"));
    }
    table.print(out());
    if (busiest.work() > 0) {
      boolean shifts = loads.stream().anyMatch(load -> load.fullTimeMachines() < load.machines());
      out()
          .printf(
              "%nLoad is relative to the bottleneck, %s%s.%n",
              busiest.station(), shifts ? ", and counts each station's weekly hours" : "");
    }
  }

  private static ObjectNode report(Findings findings, @Nullable ShopFile file) {
    ObjectNode report = Json.object();
    list(findings.errors(), report.putArray("errors"));
    list(findings.warnings(), report.putArray("warnings"));
    ArrayNode stations = report.putArray("stations");
    for (StationLoad load : file == null ? List.<StationLoad>of() : StationLoad.of(file)) {
      stations
          .addObject()
          .put("id", load.station())
          .put("machines", load.machines())
          .put("operations", load.operations())
          .set("work", Json.number(load.work()));
    }
    if (file != null) {
      report.set("understood", new Understanding(file, findings).json());
    }
    return report;
  }

  static void list(List<Findings.Finding> findings, ArrayNode list) {
    findings.forEach(
        finding -> list.addObject().put("place", finding.path()).put("message", finding.message()));
  }

  private long checkLog(Path path) throws IOException {
    long events = 0;
    long bad = 0;
    try (EventLog log = logs.open(path, shops.options());
        ProgressLine progress = new ProgressLine(err())) {
      for (EventLog.Entry entry = log.next(); entry != null; entry = log.next()) {
        if (entry instanceof EventLog.BadRow row) {
          bad++;
          progress.close();
          (json ? err() : out()).println(path + ", line " + row.line() + ": " + row.reason());
        } else if (json && entry instanceof EventLog.Event event) {
          out().println(event.json());
        } else {
          events++;
          progress.show(() -> Math.round(100 * log.progress()) + "%");
        }
      }
      if (!json) {
        progress.close();
        out()
            .printf(
                "%s, %s, %d skipped by the mapping%n",
                counted(events, "event"), counted(bad, "bad row"), log.skipped());
      }
    }
    return bad;
  }

  static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
