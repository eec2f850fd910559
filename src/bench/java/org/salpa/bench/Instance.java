package org.salpa.bench;

import java.nio.file.Path;
import java.util.List;
import org.salpa.files.ShopFiles;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.DurationUnit;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.solver.Front;

/** A shop file on disk, with what it holds. */
public record Instance(Path path, ShopFile file) {
  public static Instance read(Path path) {
    return new Instance(path, ShopFiles.read(path));
  }

  public String name() {
    return file.shop().id();
  }

  public Problem problem() {
    return file.problem();
  }

  public int operations() {
    return file.lots().stream().mapToInt(Lot::remainingSteps).sum();
  }

  /** Checks the plan, and returns its objectives in the file's units. */
  public Point check(Plan plan) {
    Objectives objectives = PlanChecker.requireValid(problem(), plan).objectives();
    DurationUnit unit = file.shop().timeUnit();
    return new Point(
        unit.fromMillis((double) objectives.makespan()),
        unit.fromMillis(objectives.totalTardiness()),
        objectives.energy());
  }

  public List<Point> check(List<Plan> plans) {
    return plans.stream().map(this::check).toList();
  }

  public List<Point> check(Front front) {
    return front.members().stream().map(member -> check(member.plan())).toList();
  }
}
