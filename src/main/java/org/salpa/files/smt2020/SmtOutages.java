package org.salpa.files.smt2020;

import static org.salpa.files.smt2020.SmtRow.rounded;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Turns SMT2020's breakdown and maintenance calendars into a shop file's {@code simulation}
 * section.
 */
final class SmtOutages {
  private SmtOutages() {}

  static void add(Path folder, Map<String, SmtRow> tools, ObjectNode simulation) {
    Map<String, SmtRow> breakdowns =
        SmtRow.by(
            "DOWNCALNAME",
            SmtRow.readAll(
                folder.resolve("downcal.txt"),
                "DOWNCALNAME MTTFDIST MTTF MTTFUNITS MTTRDIST MTTR MTTRUNITS"));
    Map<String, SmtRow> services =
        SmtRow.by(
            "PMCALNAME",
            SmtRow.readAll(
                folder.resolve("pmcal.txt"),
                "PMCALNAME PMCALTYPE MTBPM MTBPMUNITS MTTRDIST MTTR MTTR2 MTTRUNITS"));
    for (SmtRow row :
        SmtRow.readAll(
            folder.resolve("attach.txt"), "CALNAME CALTYPE RESTYPE RESNAME FOA FOAUNITS")) {
      String column = row.choice("RESTYPE", "stngrp", "stnfam").toUpperCase(Locale.ROOT);
      Map<String, List<SmtRow>> groups =
          tools.values().stream().collect(Collectors.groupingBy(tool -> tool.text(column)));
      boolean breaks = row.choice("CALTYPE", "down", "pm").equals("down");
      SmtRow calendar = row.lookUp("CALNAME", "calendar", breaks ? breakdowns : services);
      for (SmtRow tool : row.lookUp("RESNAME", "tool group", groups)) {
        ObjectNode entry =
            simulation
                .withArrayProperty(breaks ? "breakdowns" : "maintenance")
                .addObject()
                .put("station", tool.text("STNFAM"));
        if (breaks) {
          breakdown(calendar, entry);
        } else {
          maintenance(calendar, row, entry);
        }
      }
    }
  }

  private static void breakdown(SmtRow calendar, ObjectNode entry) {
    calendar.choice("MTTFDIST", "exponential");
    calendar.choice("MTTRDIST", "exponential");
    entry.set("meanUpTime", rounded(calendar.minutes("MTTF", "MTTFUNITS")));
    entry.set("meanRepairTime", rounded(calendar.minutes("MTTR", "MTTRUNITS")));
  }

  private static void maintenance(SmtRow calendar, SmtRow attachment, ObjectNode entry) {
    if (calendar.choice("PMCALTYPE", "mtbpm_by_cal", "mtbpm_by_pieces").equals("mtbpm_by_pieces")) {
      entry
          .put("everyPieces", Math.round(calendar.number("MTBPM")))
          .put("first", Math.round(attachment.number("FOA")));
    } else {
      entry.set("every", rounded(calendar.minutes("MTBPM", "MTBPMUNITS")));
      entry.set("first", rounded(attachment.minutes("FOA", "FOAUNITS")));
    }
    entry.set("duration", rounded(calendar.minutes("MTTR", "MTTRUNITS")));
    if (calendar.choice("MTTRDIST", "uniform", "constant").equals("uniform")) {
      entry.set("spread", rounded(calendar.minutes("MTTR2", "MTTRUNITS")));
    }
  }
}
