package org.salpa.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.Preference;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Publication;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;
import org.salpa.testing.Plans;
import org.salpa.wire.records.PlanRecords;

/**
 * One station with a fast, hungry machine and a slow, frugal one, so that its front has a range.
 */
final class TwoSpeedShop {
  static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
  static final String MARKUP = "<img src=x onerror=document.title='hit'>";
  static final String FORMULA = "=1+1";

  private TwoSpeedShop() {}

  /** Without a start. Lot MARKUP is late in every plan. */
  static ObjectNode json(String shopId) {
    return Json.parse(
            """
            {"timeZone": "Asia/Kolkata", "policy": {"clock": "events", "solveTime": "200ms"},
             "stations": [{"id": "ETCH", "machines": [{"id": "FAST", "processingPower": 600}, {"id": "SLOW", "processingPower": 20}]}],
             "routes": [{"id": "once", "steps": [{"station": "ETCH", "durationByMachine": {"FAST": 10, "SLOW": 30}}]}],
             "lots": [{"id": "%s", "route": "once", "due": 5}, {"id": "%s", "route": "once"},
                      {"id": "L3", "route": "once"}, {"id": "L4", "route": "once"},
                      {"id": "L5", "route": "once"}, {"id": "L6", "route": "once"}]}
            """
                .formatted(MARKUP, FORMULA))
        .put("shopId", shopId);
  }

  static ShopFile file(String shopId) {
    return ShopFiles.parse(Json.bytes(json(shopId)), START, warning -> {});
  }

  /** It prefers energy, which costs a tenth from 270 minutes after the start. */
  static ShopFile waitingForCheapHours(String shopId) {
    ObjectNode json = json(shopId);
    json.withObjectProperty("policy").put("prefer", "energy");
    ArrayNode tariff = json.putArray("tariff");
    tariff.addObject().put("from", "06:00").put("price", 1);
    tariff.addObject().put("from", "18:00").put("price", 0.1);
    return ShopFiles.parse(Json.bytes(json), START, warning -> {});
  }

  static PlanRecords plan() {
    Problem problem = file("two-speed").problem();
    Plan plan =
        Solver.solve(
                SolveRequest.of(problem, new Budget.Evaluations(500), Preference.BALANCED, 1, 1),
                SearchObserver.NONE)
            .choose(Preference.BALANCED);
    PlanRecords records =
        PlanRecords.of(
            Publication.of(problem, Preference.BALANCED, plan, List.of(plan.objectives())), START);
    Plans.assertValid(records, problem);
    return records;
  }
}
