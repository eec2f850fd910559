package org.salpa.solver;

import java.util.function.Supplier;
import org.salpa.energy.EnergyBill;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.MachineMeter;
import org.salpa.energy.PowerSpan;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.plan.Objectives;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;

/**
 * Turns what a search found into members of a {@link Front}, without building their plans. Under a
 * tariff a score holds only one of energy, cost and carbon, so the others are metered here.
 */
final class FrontBuilder {
  private final FlatProblem problem;
  private final FlatMachines machines;
  private final Shop shop;
  private final EnergyLedger ledger;
  private final Scorer scorer;

  FrontBuilder(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;
    shop = problem.source.shop();
    ledger = new EnergyLedger(shop, problem.source.now());
    scorer = new Scorer(problem);
  }

  Front.Member member(Score score, Supplier<Timetable> timetable) {
    Objectives objectives =
        shop.tariff().isEmpty()
            ? new Objectives(score.makespan(), score.tardiness(), score.energy())
            : meter(score, timetable.get());
    return new Front.Member(objectives, () -> PlanBuilder.build(problem, timetable.get()));
  }

  private Objectives meter(Score score, Timetable timetable) {
    long now = problem.source.now();
    MachineMeter.Trace[] traces = new MachineMeter.Trace[machines.count];
    EnergyBill bill = new EnergyBill(ledger);
    for (int m = 0; m < machines.count; m++) {
      PowerRating power = machines.list.get(m).power();
      traces[m] =
          (state, from, to) ->
              bill.add(PowerSpan.rated(state, now + from, now + to, power, shop.powerUnit()));
    }
    scorer.trace(timetable, score.makespan(), m -> traces[m]);
    return bill.objectives(score.makespan(), score.tardiness());
  }
}
