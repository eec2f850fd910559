package org.salpa.files.event;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.salpa.floor.event.LotReport;

/** The fields that each type of event uses. */
public final class EventFields {
  public static final List<String> COMMANDS =
      List.of(
          "REPLAN",
          "PREFER",
          "PIN",
          "UNPIN",
          "PLANNER_HOLD",
          "PLANNER_RESUME",
          "EXPEDITE",
          "SET_DUE",
          "ADD_DOWNTIME",
          "PLAN_LOT",
          "UNDO",
          "REMOVE_SHOP");
  public static final Set<String> MACHINE =
      withCommon("machineId state expectedUntil reason recipe disqualified");
  public static final Set<String> METER = withCommon("machineId power energy");

  /**
   * A field that is spelt nearly like one of these is refused. The list cannot grow, or producers
   * that send such a field today would be shut out.
   */
  static final List<String> LOT_TYPOS =
      list("lotId type route steps quantity nextStep release due weight step machineId");

  static final List<String> MACHINE_TYPOS = list("machineId state expectedUntil recipe");
  private static final List<String> COMMAND_TYPOS =
      list("type prefer weights lotId step machineId start");

  private static final String LOT = "route steps quantity nextStep step stepId release due weight";
  private static final Map<LotReport.Type, Set<String>> LOTS = new EnumMap<>(LotReport.Type.class);

  static {
    for (LotReport.Type type : LotReport.Type.values()) {
      String own =
          switch (type) {
            case ARRIVED -> LOT;
            case SNAPSHOT -> LOT + " held reason machineId startedAt snapshotId lotCount";
            case STARTED, FINISHED, ABORTED -> "step stepId machineId reason";
            case SKIPPED, REWORKED -> "step stepId reason";
            case UPDATED -> "due weight quantity route nextStep stepId reason";
            case HELD, RESUMED -> "holdId reason";
            case SPLIT -> "children reason";
            case MERGED -> "into reason";
            case SCRAPPED -> "reason";
          };
      LOTS.put(type, withCommon("lotId type " + own));
    }
  }

  private EventFields() {}

  public static Set<String> of(LotReport.Type type) {
    return requireNonNull(LOTS.get(type));
  }

  /** The fields for which a near miss is refused, and not ignored. */
  static Collection<String> typosOf(LotReport.Type type) {
    return switch (type) {
      case SNAPSHOT, SPLIT, MERGED -> new TreeSet<>(of(type));
      default -> LOT_TYPOS;
    };
  }

  static Collection<String> typosOfCommand(String type) {
    return type.equals("PLAN_LOT") ? new TreeSet<>(ofCommand(type)) : COMMAND_TYPOS;
  }

  public static Set<String> ofCommand(String type) {
    return withCommon(
        switch (type) {
          case "PREFER" -> "type prefer weights";
          case "PIN" -> "type lotId step stepId machineId start";
          case "UNPIN" -> "type lotId step stepId";
          case "PLANNER_HOLD", "PLANNER_RESUME", "EXPEDITE" -> "type lotId";
          case "SET_DUE" -> "type lotId due";
          case "ADD_DOWNTIME" -> "type machineId start end";
          case "PLAN_LOT" -> "type lotId route due weight quantity";
          case "UNDO" -> "type commandId";
          default -> "type";
        });
  }

  private static Set<String> withCommon(String names) {
    return Set.copyOf(list(names));
  }

  private static List<String> list(String names) {
    return List.of(("eventId shopId time " + names).split(" ", -1));
  }
}
