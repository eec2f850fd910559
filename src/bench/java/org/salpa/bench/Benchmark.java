package org.salpa.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.salpa.bench.data.DataFolder;
import org.salpa.bench.loop.DemandChargePart;
import org.salpa.bench.loop.LearningPart;
import org.salpa.bench.loop.LoopPart;
import org.salpa.bench.loop.QueueTimePart;
import org.salpa.bench.loop.SearchAblationPart;
import org.salpa.bench.quality.AblationPart;
import org.salpa.bench.quality.BestKnownPart;
import org.salpa.bench.quality.ExactPart;
import org.salpa.bench.quality.FabAreasPart;
import org.salpa.bench.quality.PhotoPart;
import org.salpa.bench.quality.ReentrantPart;
import org.salpa.bench.quality.SleepPart;
import org.salpa.bench.quality.TariffFrontsPart;
import org.salpa.bench.report.Report;
import org.salpa.bench.service.DashboardPart;
import org.salpa.bench.service.IntakePart;
import org.salpa.bench.service.LatencyPart;
import org.salpa.bench.service.ManyShopsPart;
import org.salpa.bench.service.RecoveryPart;
import org.salpa.bench.service.Smt2020Part;
import org.salpa.bench.service.SoakPart;
import org.salpa.bench.speed.DeadlinePart;
import org.salpa.bench.speed.DecodePart;
import org.salpa.bench.speed.FabPart;
import org.salpa.bench.study.StudyPart;
import org.salpa.bench.study.TaguchiPart;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code ./benchmark} command. */
@Command(
    name = "benchmark",
    description = "Runs Salpa and its peers in turn on the same work.",
    sortOptions = false)
public final class Benchmark implements Callable<Integer> {
  private static final Map<String, Part> PARTS = new LinkedHashMap<>();

  static {
    PARTS.put("rhfs", new ReentrantPart());
    PARTS.put("photo", new PhotoPart());
    PARTS.put("hfs", new BestKnownPart("hfs", "Hybrid flow shops", 1));
    PARTS.put("jobshop", new BestKnownPart("jobshop", "Job shops", 3));
    PARTS.put("fab-areas", new FabAreasPart());
    PARTS.put("sleep", new SleepPart());
    PARTS.put("tariff-fronts", new TariffFrontsPart());
    PARTS.put("decode", new DecodePart());
    PARTS.put("fab", new FabPart());
    PARTS.put("deadline", new DeadlinePart());
    PARTS.put("exact", new ExactPart());
    PARTS.put("ablation", new AblationPart());
    PARTS.put("study", StudyPart::fourAlgorithms);
    PARTS.put("fifth", StudyPart::withImssa);
    PARTS.put("taguchi", new TaguchiPart());
    PARTS.put("latency", new LatencyPart());
    PARTS.put("smt2020", new Smt2020Part());
    PARTS.put("dashboard", new DashboardPart());
    PARTS.put("intake", new IntakePart(false));
    PARTS.put("intake-mapped", new IntakePart(true));
    PARTS.put("shops", new ManyShopsPart());
    PARTS.put("recovery", new RecoveryPart());
    PARTS.put("soak", new SoakPart());
    PARTS.put("loop", new LoopPart());
    PARTS.put("loop-demand", new DemandChargePart());
    PARTS.put("loop-ablation", new SearchAblationPart());
    PARTS.put("loop-learning", new LearningPart());
    PARTS.put("loop-fab", new QueueTimePart());
  }

  @Parameters(
      index = "0",
      paramLabel = "DATA_FOLDER",
      description = "Holds the public data sets, at any depth.")
  private Path data = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "PART",
      completionCandidates = PartNames.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FOLDER", description = "Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("target", "benchmark");

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Run the instances whose names match.")
  private Pattern only = Pattern.compile("");

  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "The set of generated shops. The docs report set 1, so tune on any other.")
  private int draw = 1;

  @Option(names = "--quick", description = "A smoke test: short budgets and few instances.")
  private boolean quick;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(new CommandLine(new Benchmark()).execute(args));
  }

  @Override
  public Integer call() {
    if (!Files.isDirectory(data)) {
      return refuse(data + " is not a folder");
    }
    for (String name : names) {
      if (!PARTS.containsKey(name)) {
        return refuse(Spelling.unknown("part", name, List.copyOf(PARTS.keySet())));
      }
    }
    int status = CommandLine.ExitCode.OK;
    // A run is long, so one part's failure does not cost the others' figures.
    for (String name : names.isEmpty() ? PARTS.keySet() : names) {
      status = Math.max(status, run(name));
    }

    return status;
  }

  private int run(String name) {
    try {
      Report report = new Report(Files.createDirectories(out), name, quick);
      requireNonNull(PARTS.get(name))
          .run(new Bench(new DataFolder(data), out, quick, only, draw), report);
      System.out.println(report.save());
      report.progress("the tables and plots are in " + out);
      return CommandLine.ExitCode.OK;
    } catch (InvalidInputException e) {
      return refuse(name + ": " + e.getMessage());
    } catch (Exception e) {
      LoggerFactory.getLogger(Benchmark.class).error("The part {} failed", name, e);
      return CommandLine.ExitCode.SOFTWARE;
    }
  }

  private static int refuse(String message) {
    System.err.println("benchmark: " + message);
    return CommandLine.ExitCode.USAGE;
  }

  static final class PartNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return PARTS.keySet().iterator();
    }
  }
}
