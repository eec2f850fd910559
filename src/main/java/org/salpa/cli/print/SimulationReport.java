package org.salpa.cli.print;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.salpa.files.json.Json;
import org.salpa.model.DurationUnit;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Trial;

/** The outcomes of one trial, as a table or as JSON. */
public record SimulationReport(Trial trial, Map<ControlPolicy, Outcome> outcomes) {
  public void print(PrintWriter out) {
    Shop shop = trial.scenario().shop();
    DurationUnit unit = shop.timeUnit();
    String energyUnit = " (" + shop.powerUnit().energySymbol() + ")";
    out.printf(
        "%s: %s %s %s, seed %d, %d lots%n%n",
        shop.id(),
        TextTable.number(unit.fromMillis((double) trial.length())),
        unit.symbol(),
        trial.scenario().model().releases().isEmpty()
            ? "at " + TextTable.number(100 * trial.scenario().conditions().load()) + "% load"
            : "with its own releases",
        trial.seed(),
        outcomes.values().stream().mapToInt(Outcome::lots).max().orElse(0));
    TextTable table =
        new TextTable(
            List.of(
                "policy",
                "completed",
                "late",
                "tardiness (" + unit.symbol() + ")",
                "energy" + energyUnit,
                "not processing",
                "cost",
                "replans",
                "moved"));
    outcomes.forEach(
        (policy, outcome) -> {
          boolean replans = outcome.replans().count() > 0;
          table.add(
              List.of(
                  policy.toString(),
                  String.valueOf(outcome.completed()),
                  String.valueOf(outcome.late()),
                  TextTable.rounded(unit.fromMillis(outcome.tardiness())),
                  TextTable.rounded(outcome.energy().total()),
                  TextTable.rounded(outcome.nonProcessingEnergy()),
                  shop.tariff().hasPrices() ? TextTable.rounded(outcome.energy().cost()) : "-",
                  replans ? String.valueOf(outcome.replans().count()) : "-",
                  replans
                      ? String.format(Locale.ROOT, "%.1f%%", 100 * outcome.replans().moved())
                      : "-"));
        });
    table.print(out);
    out.println();
    out.println("Tardiness is weighted, and counts the lots still in process too.");
    out.println(
        "Moved: the share of the next hour's operations that an average replan moves without being forced to.");
  }

  public ObjectNode json() {
    Shop shop = trial.scenario().shop();
    DurationUnit unit = shop.timeUnit();
    ObjectNode root = Json.object().put("shopId", shop.id()).put("seed", trial.seed());
    root.set("length", Json.number(unit.fromMillis((double) trial.length())));
    ArrayNode policies = root.putArray("policies");
    outcomes.forEach(
        (policy, outcome) -> {
          ObjectNode node =
              policies
                  .addObject()
                  .put("policy", policy.toString())
                  .put("lots", outcome.lots())
                  .put("completed", outcome.completed())
                  .put("late", outcome.late())
                  .put("totalTardiness", unit.fromMillis(outcome.tardiness()))
                  .put("energy", outcome.energy().total())
                  .put("nonProcessingEnergy", outcome.nonProcessingEnergy())
                  .put("replans", outcome.replans().count())
                  .put("movedShare", outcome.replans().moved());
          if (shop.tariff().hasPrices()) {
            node.put("energyCost", outcome.energy().cost()).put("peakPower", outcome.peakPower());
          }
          if (shop.tariff().hasCarbon()) {
            node.put("carbon", outcome.energy().carbon());
          }
        });
    return root;
  }
}
