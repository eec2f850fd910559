package org.salpa.bench.quality;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.data.PhotoArea;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.Start;
import org.salpa.bench.peers.cpsat.CpSat;
import org.salpa.bench.peers.cpsat.PhotoModel;
import org.salpa.bench.quality.Contest.Round;
import org.salpa.bench.report.Report;
import org.salpa.model.plan.Plan;

/** Salpa against CP-SAT on photo areas, for weighted tardiness. */
public final class PhotoPart implements Part {
  private static final String CP_SAT = "CP-SAT";
  private static final String START = "CP-SAT's start";

  /** How many times Salpa's time CP-SAT gets. */
  private static final int PEERS_TIME = 30;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Contest contest = new Contest(Goal.TARDINESS);
    Duration time = bench.solveTime();
    for (PhotoArea area : bench.select(PhotoArea.SIZES, PhotoArea::name)) {
      Instance instance = bench.save(area.draw(bench.randomFor(area.name())));
      Plan start = Start.of(instance, Goal.TARDINESS);
      PhotoModel model = new PhotoModel(instance.problem(), start);
      for (int seed = 1; seed <= bench.seeds(); seed++) {
        Round round = new Round(instance.name(), seed);
        Plan plan =
            new SolveProcess(instance, time).withSeed(seed).with("--prefer", "tardiness").plan();
        round.enter("imssa", List.of(instance.check(plan)));
        for (CpSat way : CpSat.values()) {
          round.enter(
              CP_SAT, way, instance.check(model.solve(way, time.multipliedBy(PEERS_TIME), seed)));
        }
        round.enter(START, List.of(instance.check(start)));
        contest.add(round, report);
      }
    }
    contest.report(report);
    contest.reportUnimproved(CP_SAT, START, report);
    List<String> wins = contest.winsOver(CP_SAT, Goal.TARDINESS);
    List<String> losses = contest.lossesTo(CP_SAT, Goal.TARDINESS);
    report.target(
        "ahead of CP-SAT, and behind on no area",
        "ahead on %s, behind on %s".formatted(wins, losses),
        !wins.isEmpty() && losses.isEmpty());
  }
}
