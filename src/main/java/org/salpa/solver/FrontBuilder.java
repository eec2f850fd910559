package org.salpa.solver;

import java.util.function.Supplier;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.MachineMeter;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.solver.search.Score;

/**
 * Turns what a search found into members of a {@link Front}, without building their plans. Under a
 * tariff a score holds only one of energy, cost and carbon, so the others are metered here.
 */
final class FrontBuilder {
  private final FlatProblem problem;
  private final FlatMachines machines;
  private final Shop shop;

  FrontBuilder(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;
    shop = problem.source.shop();
  }

  Front.Member member(Score score, Supplier<Timetable> timetable) {
    if (problem.uncertain) {
      Plan plan = PlanBuilder.build(problem, timetable.get());
      return new Front.Member(plan.objectives(), () -> plan);
    }
    Objectives objectives =
        shop.tariff().rows().isEmpty()
            ? new Objectives(score.makespan(), score.tardiness(), score.energy(), null, null)
            : meter(score, timetable.get());
    return new Front.Member(objectives, () -> PlanBuilder.build(problem, timetable.get()));
  }

  private Objectives meter(Score score, Timetable timetable) {
    long now = problem.source.now();
    EnergyLedger ledger = new EnergyLedger(shop, now, now + score.makespan());
    MachineMeter.Trace[] traces = new MachineMeter.Trace[machines.count];
    EnergyLedger.Account account = ledger.open();
    for (int m = 0; m < machines.count; m++) {
      PowerRating power = machines.list.get(m).power();
      traces[m] =
          (state, from, to) ->
              account.add(PowerSpan.rated(state, now + from, now + to, power, shop.powerUnit()));
    }
    for (FlatMachines.FixedWork fixed : machines.fixedWork) {
      int m = fixed.machine();
      machines.meters[m].gap(fixed.idleFrom(), fixed.start(), fixed.setup(), traces[m]);
      traces[m].add(PowerState.PROCESSING, fixed.start(), fixed.end());
    }
    long[] freeAt = machines.busyUntil.clone();
    int[] recipe = machines.firstRecipe.clone();
    for (int op : timetable.order) {
      int m = timetable.machine[op];
      long setup = machines.setup(m, recipe[m], problem.recipe[op]);
      machines.meters[m].gap(freeAt[m], timetable.start[op], setup, traces[m]);
      traces[m].add(PowerState.PROCESSING, timetable.start[op], timetable.end[op]);
      freeAt[m] = timetable.end[op];
      recipe[m] = problem.recipe[op];
    }
    for (int m = 0; m < machines.count; m++) {
      machines.meters[m].tail(freeAt[m], score.makespan(), traces[m]);
    }
    return account.use().objectives(score.makespan(), score.tardiness(), shop.tariff());
  }
}
