package org.salpa.cli.print;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.DurationUnit;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Shop;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;

/** Prints a front for people, with the chosen plan marked. */
public final class FrontTable {
  private static final int MOST_BREACHES = 10;

  private FrontTable() {}

  public static void print(PrintWriter out, ShopFile file, SolveRequest request, Front front) {
    Shop shop = file.shop();
    DurationUnit unit = shop.timeUnit();
    out.printf(
        "%s: %d lots, %d operations, %d machines; %s, seed %d, %d evaluation%s%n%n",
        shop.id(),
        file.lots().size(),
        file.lots().stream().mapToInt(Lot::remainingSteps).sum(),
        shop.machines().size(),
        request.algorithm(),
        request.seed(),
        front.evaluations(),
        front.evaluations() == 1 ? "" : "s");
    TextTable table =
        new TextTable(
            columns(
                shop,
                "",
                "makespan (" + unit.symbol() + ")",
                "tardiness (" + unit.symbol() + ")",
                "energy (" + shop.powerUnit().energySymbol() + ")",
                "cost",
                "carbon (kg)"));
    int chosen = front.indexOfChoice(request.prefer());
    for (int i = 0; i < front.members().size(); i++) {
      Objectives point = front.members().get(i).objectives();
      table.add(
          columns(
              shop,
              i == chosen ? "*" : "",
              TextTable.number(unit.fromMillis((double) point.makespan())),
              TextTable.number(unit.fromMillis(point.totalTardiness())),
              TextTable.number(point.energy()),
              TextTable.number(requireNonNullElse(point.energyCost(), 0.0)),
              TextTable.number(requireNonNullElse(point.carbon(), 0.0))));
    }
    table.print(out);
    out.printf(
        "%n* the chosen plan (%s); --json prints its operations%n",
        request.prefer().name().orElse("by weights"));
    printBreaches(out, WaitBreach.in(front.members().get(chosen).plan(), request.problem()), unit);
  }

  private static List<String> columns(
      Shop shop,
      String mark,
      String makespan,
      String tardiness,
      String energy,
      String cost,
      String carbon) {
    List<String> columns = new ArrayList<>(List.of(mark, makespan, tardiness, energy));
    if (shop.tariff().hasPrices()) {
      columns.add(cost);
    }
    if (shop.tariff().hasCarbon()) {
      columns.add(carbon);
    }
    return columns;
  }

  private static void printBreaches(PrintWriter out, List<WaitBreach> breaches, DurationUnit unit) {
    for (WaitBreach breach : breaches.subList(0, Math.min(MOST_BREACHES, breaches.size()))) {
      out.printf(
          "%s waits %s %s, past its maxWait of %s%n",
          breach.step(),
          TextTable.number(unit.fromMillis((double) breach.waited())),
          unit.symbol(),
          TextTable.number(unit.fromMillis((double) breach.maxWait())));
    }
    if (breaches.size() > MOST_BREACHES) {
      out.printf("and %d more steps wait too long%n", breaches.size() - MOST_BREACHES);
    }
  }
}
