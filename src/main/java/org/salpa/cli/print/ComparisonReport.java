package org.salpa.cli.print;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.salpa.files.json.Json;
import org.salpa.model.DurationUnit;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Sample;

/** Salpa against a tuned rule on the same seeds, as a table or as JSON. */
public record ComparisonReport(Shop shop, Sample salpa, Sample rule) {
  private record Measure(String member, String title, ToDoubleFunction<Outcome> value) {}

  public void print(PrintWriter out) {
    out.printf("%nSalpa against a tuned rule, means of %d seeds%n%n", salpa.outcomes().size());
    TextTable table = new TextTable(List.of("", "tuned rule", "salpa", "change", "standard error"));
    for (Measure measure : measures()) {
      Optional<Sample.Estimate> change = salpa.changeFrom(rule, measure.value);
      table.add(
          List.of(
              measure.title,
              TextTable.rounded(rule.mean(measure.value)),
              TextTable.rounded(salpa.mean(measure.value)),
              change
                  .map(estimate -> String.format(Locale.ROOT, "%+.1f%%", estimate.mean()))
                  .orElse("-"),
              change
                  .map(estimate -> String.format(Locale.ROOT, "%.1f%%", estimate.standardError()))
                  .orElse("-")));
    }
    table.print(out);
    out.println();
    out.println("A change of less than twice its standard error may be luck.");
  }

  public ObjectNode json() {
    ObjectNode root = Json.object().put("seeds", salpa.outcomes().size());
    for (Measure measure : measures()) {
      ObjectNode node =
          root.putObject(measure.member)
              .put("rule", rule.mean(measure.value))
              .put("salpa", salpa.mean(measure.value));
      salpa
          .changeFrom(rule, measure.value)
          .ifPresent(
              change ->
                  node.put("change", change.mean()).put("standardError", change.standardError()));
    }
    return root;
  }

  /** One line, for a single run of each. */
  public String line() {
    return measures().stream()
        .map(
            measure ->
                "%s %s to %s"
                    .formatted(
                        measure.title,
                        TextTable.rounded(salpa.mean(measure.value)),
                        TextTable.rounded(rule.mean(measure.value))))
        .collect(Collectors.joining("  ", "Score, Salpa to the tuned rule:  ", ""));
  }

  private List<Measure> measures() {
    DurationUnit unit = shop.timeUnit();
    String energyUnit = " (" + shop.powerUnit().energySymbol() + ")";
    List<Measure> measures =
        new ArrayList<>(
            List.of(
                new Measure("completed", "completed", Outcome::completed),
                new Measure("late", "late", Outcome::late),
                new Measure(
                    "totalTardiness",
                    "tardiness (" + unit.symbol() + ")",
                    outcome -> unit.fromMillis(outcome.tardiness())),
                new Measure("energy", "energy" + energyUnit, outcome -> outcome.energy().total()),
                new Measure(
                    "nonProcessingEnergy",
                    "not processing" + energyUnit,
                    Outcome::nonProcessingEnergy)));
    if (shop.tariff().hasPrices()) {
      measures.add(new Measure("energyCost", "cost", outcome -> outcome.energy().cost()));
      measures.add(
          new Measure("peakPower", "peak (" + shop.powerUnit().symbol() + ")", Outcome::peakPower));
    }
    return measures;
  }
}
