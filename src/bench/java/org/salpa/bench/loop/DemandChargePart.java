package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.util.function.ToDoubleFunction;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Shop;
import org.salpa.replan.Search;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;

/** The array line under a demand charge, against the same defaults with the charge hidden. */
public final class DemandChargePart implements Part {
  private static final DemandCharge CHARGE = new DemandCharge(15, 0, DemandCharge.USUAL_WINDOW);
  private static final int DAYS_BILLED = 30;

  @Override
  public void run(Bench bench, Report report) throws IOException {
    int seeds = bench.quick() ? 2 : 8;
    Duration length = Duration.ofDays(bench.quick() ? 1 : 5);
    Scenario line = ArrayLine.scenario(LoopPart.START);
    Shop charged = line.shop().with(line.shop().tariff().with(CHARGE));
    Sample hidden = LoopPart.salpa(Figures.trials(line, seeds, length), Search::run);
    Sample seen =
        LoopPart.salpa(
            Figures.trials(
                new Scenario(charged, line.lots(), line.start(), line.conditions(), line.model()),
                seeds,
                length),
            Search::run);

    ToDoubleFunction<Outcome> charge = outcome -> CHARGE.costOf(outcome.peakPower());
    // The cost of a line that sees the charge holds it already.
    ToDoubleFunction<Outcome> energy =
        outcome ->
            outcome.energy().cost()
                - (seen.outcomes().contains(outcome) ? charge.applyAsDouble(outcome) : 0);
    ToDoubleFunction<Outcome> bill =
        outcome ->
            charge.applyAsDouble(outcome)
                + energy.applyAsDouble(outcome) * DAYS_BILLED / (double) length.toDays();
    Table table =
        new Table(
            "the charge is",
            "peak (kW)",
            "energy cost",
            "a month's bill",
            "weighted tardiness (h)",
            "completed");
    for (Sample sample : new Sample[] {hidden, seen}) {
      table.add(
          sample.equals(hidden) ? "hidden" : "seen",
          Figures.withChange(sample, hidden, Outcome::peakPower, 0),
          Figures.withChange(sample, hidden, energy, 0),
          Figures.withChange(sample, hidden, bill, 0),
          Figures.withChange(sample, hidden, Figures.TARDINESS, 1),
          Table.fixed(sample.mean(Outcome::completed), 1));
    }
    report.table(
        "array-line",
        "The array line at 85%% load, with %.0f for each kW of the peak. Means over seeds 1-%d of %d days, with standard errors. A month's bill is the charge and %d days of energy."
            .formatted(CHARGE.price(), seeds, length.toDays(), DAYS_BILLED),
        table);
    report.target(
        "a lower peak and a lower bill than with the charge hidden",
        "peak %s, bill %s, tardiness %s"
            .formatted(
                Figures.change(seen, hidden, Outcome::peakPower),
                Figures.change(seen, hidden, bill),
                Figures.change(seen, hidden, Figures.TARDINESS)),
        seen.mean(Outcome::peakPower) < hidden.mean(Outcome::peakPower)
            && seen.mean(bill) < hidden.mean(bill));
  }
}
