package org.salpa.cli.print;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.salpa.avro.Schedule;
import org.salpa.model.DurationUnit;

/** A plan in one line of a terminal. */
public final class PlanLine {
  private PlanLine() {}

  public static String of(Schedule plan) {
    String unit =
        DurationUnit.valueOf(plan.getTimeUnit().toString().toUpperCase(Locale.ROOT)).symbol();
    String time =
        DateTimeFormatter.ofPattern("MM-dd HH:mm", Locale.ROOT)
            .format(plan.getPlannedAt().atZone(ZoneId.of(plan.getTimeZone().toString())));
    return String.format(
        Locale.ROOT,
        "%s plan %-4d %s  %-8s  WIP %d  makespan %s %s  tardiness %s %s  energy %s %s  took %d ms%s",
        printable(plan.getShopId()),
        plan.getVersion(),
        time,
        plan.getCause(),
        plan.getWip(),
        TextTable.rounded(plan.getMakespan()),
        unit,
        TextTable.rounded(plan.getTotalTardiness()),
        unit,
        TextTable.rounded(plan.getEnergy()),
        plan.getEnergyUnit(),
        plan.getTookMillis(),
        plan.getUnplannedCount() == 0 ? "" : "  unplanned " + plan.getUnplannedCount());
  }

  /** Users' text must not steer the terminal. */
  public static String printable(CharSequence text) {
    return text.toString().replaceAll("\\p{Cc}", "?");
  }
}
