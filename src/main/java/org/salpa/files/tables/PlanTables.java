package org.salpa.files.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.OutputTable;
import org.salpa.files.shop.ShopFile;
import org.salpa.kpi.Lateness;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/** Writes a plan's dispatch lists and lot completions for a spreadsheet. */
public final class PlanTables {
  private final ShopFile file;
  private final Plan plan;
  private final Map<String, Lot> lots;

  public PlanTables(ShopFile file, Plan plan) {
    this.file = file;
    this.plan = plan;
    lots = file.problem().lotsById();
  }

  /** One table, in which each operation carries its lot's completion. */
  public byte[] csv() {
    return dispatch(true).csv();
  }

  public byte[] workbook() throws IOException {
    List<OutputTable> tables = new ArrayList<>(List.of(dispatch(false), lots(), summary()));
    List<BatchRun> runs = BatchRun.in(plan, file.problem(), Long.MAX_VALUE);
    if (!runs.isEmpty()) {
      tables.add(batches(runs));
    }
    OutputTable lateness = lateness();
    if (lateness.rows().size() > 1) {
      tables.add(lateness);
    }
    return OutputTable.workbook(tables);
  }

  private OutputTable lateness() {
    Lateness lateness = new Lateness(file.problem(), plan);
    List<List<Object>> rows = new ArrayList<>(List.of(row("lotId", "cause", "station", "time")));
    for (Lot lot : file.lots()) {
      lateness
          .of(lot)
          .forEach(
              part ->
                  rows.add(
                      row(
                          lot.id(),
                          part.cause().name(),
                          requireNonNullElse(part.stationId(), ""),
                          length((double) part.time()))));
    }
    return new OutputTable("lateness", rows);
  }

  private OutputTable dispatch(boolean withCompletions) {
    List<Object> header = row("machineId", "station", "position", "lotId", "step", "recipe");
    addTimeTitles(header, "start", "end");
    if (withCompletions) {
      addCompletionTitles(header);
    }
    Map<StepId, String> batchIds =
        BatchRun.idsOf(BatchRun.in(plan, file.problem(), Long.MAX_VALUE));
    boolean isFab =
        file.lots().stream()
            .flatMap(lot -> lot.steps().stream())
            .anyMatch(
                step -> step.id() != null || step.batch() != null || !step.resources().isEmpty());
    if (isFab) {
      header.addAll(List.of("stepId", "batchId", "resources"));
    }
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    Map<String, List<Operation>> byMachine = plan.byMachine();
    for (Machine machine : file.shop().machines()) {
      int position = 0;
      for (Operation operation : byMachine.getOrDefault(machine.id(), List.of())) {
        Lot lot = requireNonNull(lots.get(operation.lotId()));
        Step step = lot.step(operation.step());
        List<Object> row =
            row(
                machine.id(),
                step.station(),
                ++position,
                lot.id(),
                operation.step(),
                requireNonNullElse(step.recipe(), ""));
        addTime(row, operation.start());
        addTime(row, operation.end());
        if (withCompletions) {
          addCompletion(row, lot);
        }
        if (isFab) {
          row.addAll(
              List.of(
                  requireNonNullElse(step.id(), ""),
                  batchIds.getOrDefault(operation.id(), ""),
                  String.join("; ", step.resources())));
        }
        rows.add(row);
      }
    }
    return new OutputTable("dispatch", rows);
  }

  private OutputTable lots() {
    List<Object> header = row("lotId", "route", "weight");
    addCompletionTitles(header);
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    for (Lot lot : file.lots()) {
      List<Object> row = row(lot.id(), requireNonNullElse(lot.route(), ""), lot.weight());
      addCompletion(row, lot);
      rows.add(row);
    }
    return new OutputTable("lots", rows);
  }

  private OutputTable batches(List<BatchRun> runs) {
    List<Object> header = row("batchId", "machineId", "lots", "pieces", "piecesBelowMin");
    addTimeTitles(header, "start", "end");
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    for (BatchRun run : runs) {
      List<Object> row =
          row(
              run.id(),
              run.machineId(),
              run.operations().stream().map(Operation::lotId).collect(Collectors.joining("; ")),
              run.pieces(),
              Math.max(0, run.min() - run.pieces()));
      addTime(row, run.start());
      addTime(row, run.end());
      rows.add(row);
    }
    return new OutputTable("batches", rows);
  }

  private OutputTable summary() {
    Objectives result = plan.objectives();
    Shop shop = file.shop();
    String unit = shop.timeUnit().symbol();
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                row("figure", "value", "unit"),
                row("shopId", shop.id(), ""),
                row("makespan", length((double) result.makespan()), unit),
                row("totalTardiness", length(result.totalTardiness()), unit),
                row("energy", result.energy(), shop.powerUnit().energySymbol())));
    Optional.ofNullable(result.energyCost())
        .ifPresent(
            cost ->
                rows.add(
                    row("energyCost", cost, requireNonNullElse(shop.tariff().currency(), ""))));
    Optional.ofNullable(result.peakPower())
        .ifPresent(peak -> rows.add(row("peakPower", peak, shop.powerUnit().symbol())));
    Optional.ofNullable(result.carbon())
        .ifPresent(carbon -> rows.add(row("carbon", carbon, "kg CO2e")));
    if (file.dated()) {
      rows.add(row("start", local(file.origin()), shop.zone().getId()));
    }
    if (!file.held().isEmpty()) {
      rows.add(
          row("heldLots", file.held().stream().map(Lot::id).collect(Collectors.joining("; ")), ""));
    }
    return new OutputTable("summary", rows);
  }

  private void addCompletionTitles(List<Object> header) {
    addTimeTitles(header, "completion", "due");
    header.add("tardiness");
  }

  private void addCompletion(List<Object> row, Lot lot) {
    long completion = plan.operations().completion(plan.operations().numberOf(lot.id()));
    Long due = lot.due();
    addTime(row, completion);
    addTime(row, due);
    row.add(due == null ? 0.0 : length((double) Math.max(0, completion - due)));
  }

  private void addTimeTitles(List<Object> header, String... titles) {
    for (String title : titles) {
      header.add(title);
      if (file.dated()) {
        header.add(title + "Time");
      }
    }
  }

  /** In time units, and on the shop's clock if time 0 is a real instant. */
  private void addTime(List<Object> row, @Nullable Long time) {
    row.add(time == null ? "" : length((double) (time - file.origin())));
    if (file.dated()) {
      row.add(time == null ? "" : local(time));
    }
  }

  private LocalDateTime local(long time) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(time), file.shop().zone());
  }

  private double length(double millis) {
    return file.shop().timeUnit().fromMillis(millis);
  }

  private static List<Object> row(Object... values) {
    return new ArrayList<>(List.of(values));
  }
}
