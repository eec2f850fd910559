package org.salpa.bench.quality;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.Point;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.energy.PowerProfile;
import org.salpa.files.json.Json;
import org.salpa.model.plan.Plan;

/**
 * What planning for sleep saves, over letting machines sleep in the gaps of a plan made without it.
 */
public final class SleepPart implements Part {
  private static final double SLEEP_SHARE_OF_IDLE = 0.1;
  private static final int WAKE_TIME = 5;
  private static final double WAKE_ENERGY_IN_IDLE_MINUTES = 7.5;
  private static final double ALLOWED_STRETCH = 1.02;
  private static final int TARGET_PERCENT = 20;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Table table =
        new Table(
            "instance", "baseline makespan", "baseline energy", "makespan", "energy", "saving %");
    DoubleSummaryStatistics savings = new DoubleSummaryStatistics();
    for (Instance awake : bench.reentrantShops("small")) {
      Instance sleepy = bench.save(withSleep(awake));
      Plan shortest =
          new SolveProcess(awake, bench.solveTime()).with("--prefer", "makespan").plan();
      double longest = ALLOWED_STRETCH * awake.check(shortest).makespan();
      PowerProfile idealSleep = new PowerProfile(sleepy.problem(), shortest.operations());
      Point baseline = sleepy.check(idealSleep.toPlan());
      // Machines are identical, so every plan of a shop processes with the same energy.
      double processing = idealSleep.use().processing();
      double before = baseline.energy() - processing;
      Optional<Point> best =
          sleepy.check(new SolveProcess(sleepy, bench.solveTime()).front()).stream()
              .filter(point -> point.makespan() <= longest)
              .min(Comparator.comparingDouble(Point::energy));
      double saving =
          best.map(point -> 100 * (baseline.energy() - point.energy()) / before).orElse(0.0);
      savings.accept(saving);
      table.add(
          awake.name(),
          baseline.makespan(),
          Table.fixed(before, 1),
          best.map(point -> Table.fixed(point.makespan(), 0)).orElse("none"),
          best.map(point -> Table.fixed(point.energy() - processing, 1)).orElse("none"),
          Table.fixed(saving, 1));
      report.progress("%s %.1f%%".formatted(awake.name(), saving));
    }
    report.table(
        "savings", "Non-processing energy in kgce, within 2% of the baseline's makespan.", table);
    report.target(
        "at least " + TARGET_PERCENT + "% less non-processing energy",
        "%.1f%% on average".formatted(savings.getAverage()),
        savings.getAverage() >= TARGET_PERCENT);
  }

  private static ObjectNode withSleep(Instance instance) throws IOException {
    ObjectNode shop = Json.parse(Files.readAllBytes(instance.path()));
    for (JsonNode station : shop.get("stations")) {
      double idle = station.path("idlePower").asDouble();
      ((ObjectNode) station)
          .put("sleepPower", SLEEP_SHARE_OF_IDLE * idle)
          .put("wakeTime", WAKE_TIME)
          .put("wakeEnergy", WAKE_ENERGY_IN_IDLE_MINUTES * idle);
    }
    return shop.put("shopId", instance.name() + "-sleep");
  }
}
