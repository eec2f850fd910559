package org.salpa.cli.print;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.salpa.files.LateLot;
import org.salpa.files.shop.ShopFile;
import org.salpa.kpi.LatenessPart;
import org.salpa.model.DurationUnit;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.shop.Shop;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;

/** Prints a front for people, with the chosen plan marked. */
public final class FrontTable {
  private static final int MOST_LISTED = 10;

  private FrontTable() {}

  public static void print(PrintWriter out, ShopFile file, SolveRequest request, Front front) {
    Shop shop = file.shop();
    DurationUnit unit = shop.timeUnit();
    out.printf(
        "%s: %d lots, %d operations, %d machines; %s, seed %d, %d evaluation%s%n%n",
        shop.id(),
        file.lots().size(),
        file.lots().stream().mapToLong(lot -> lot.openSteps().count()).sum(),
        shop.machines().size(),
        request.algorithm(),
        request.seed(),
        front.evaluations(),
        front.evaluations() == 1 ? "" : "s");
    String currency = shop.tariff().currency();
    TextTable table =
        new TextTable(
            columns(
                shop,
                "",
                "makespan (" + unit.symbol() + ")",
                "tardiness (" + unit.symbol() + ")",
                "energy (" + shop.powerUnit().energySymbol() + ")",
                currency == null ? "cost" : "cost (" + currency + ")",
                "peak (" + shop.powerUnit().symbol() + ")",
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
              TextTable.number(requireNonNullElse(point.peakPower(), 0.0)),
              TextTable.number(requireNonNullElse(point.carbon(), 0.0))));
    }
    table.print(out);
    out.printf(
        "%n* the chosen plan (%s); --json prints its operations%n",
        request.prefer().name().orElse("by weights"));
    Plan plan = front.members().get(chosen).plan();
    printFirst(
        out,
        LateLot.in(plan, file.problem()),
        "lots are late",
        lot ->
            "lot %s is %s %s late: due at %s, complete at %s%n    = %s"
                .formatted(
                    lot.lotId(),
                    length(lot.tardiness(), unit),
                    unit.symbol(),
                    file.show(lot.due()),
                    file.show(lot.completion()),
                    sum(lot.parts(), unit)));
    printFirst(
        out,
        WaitBreach.in(plan, request.problem()),
        "steps wait too long",
        breach ->
            "%s waits %s, past its maxWait of %s"
                .formatted(
                    breach.step(),
                    length(breach.waited(), unit) + " " + unit.symbol(),
                    length(breach.maxWait(), unit)));
    printFirst(
        out,
        BatchRun.belowMin(plan, request.problem()),
        "batches are below their min",
        run ->
            "batch %s on %s at %s %s holds %d, below its min of %d"
                .formatted(
                    run.id(),
                    run.machineId(),
                    length(run.start() - file.origin(), unit),
                    unit.symbol(),
                    run.pieces(),
                    run.min()));
  }

  /** Such as "30 queues at A + 10 setups - 15 slack in the due date". */
  private static String sum(List<LatenessPart> parts, DurationUnit unit) {
    return parts.stream()
        .map(
            part ->
                (part.time() < 0 ? " - " : " + ")
                    + length(Math.abs(part.time()), unit)
                    + " "
                    + part.label())
        .collect(Collectors.joining())
        .substring(" + ".length());
  }

  private static List<String> columns(
      Shop shop,
      String mark,
      String makespan,
      String tardiness,
      String energy,
      String cost,
      String peak,
      String carbon) {
    List<String> columns = new ArrayList<>(List.of(mark, makespan, tardiness, energy));
    if (shop.tariff().hasPrices()) {
      columns.addAll(List.of(cost, peak));
    }
    if (shop.tariff().hasCarbon()) {
      columns.add(carbon);
    }
    return columns;
  }

  private static <T> void printFirst(
      PrintWriter out, List<T> items, String more, Function<T, String> line) {
    items.stream().limit(MOST_LISTED).map(line).forEach(out::println);
    if (items.size() > MOST_LISTED) {
      out.printf("and %d more %s%n", items.size() - MOST_LISTED, more);
    }
  }

  private static String length(long millis, DurationUnit unit) {
    return TextTable.number(unit.fromMillis((double) millis));
  }
}
