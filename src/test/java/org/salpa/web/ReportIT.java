package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.Solving;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;
import org.salpa.testing.Mes;

class ReportIT {
  @Test
  void aReportOpensFromDiskWithTheWholePlanAndIdsAsText(@TempDir Path folder) throws IOException {
    String shopId = "<!--<script><b>$1 %s";
    ObjectNode json = TwoSpeedShop.json(shopId);
    json.withObjectProperty("policy").put("horizon", 15);
    ((ObjectNode) json.at("/lots/5")).put("id", "</script><img src=x>").put("release", 3000);
    ShopFile file = ShopFiles.parse(Json.bytes(json), null, warning -> {});
    Front front =
        Solver.solve(
            SolveRequest.of(
                file.problem(), new Budget.Evaluations(2_000), Preference.BALANCED, 1, 1),
            SearchObserver.NONE);
    assertThat(PlanChecker.violations(file.problem(), front.choose(Preference.BALANCED))).isEmpty();
    Path page =
        Files.writeString(
            folder.resolve("plan.html"), Report.html(file, front, Preference.BALANCED));

    try (Browser browser = new Browser()) {
      browser.open(page.toUri().toString());
      browser.awaitText("#clock", shopId, "times in minutes from the start");
      browser.awaitText("#late", TwoSpeedShop.MARKUP, "Due date never reachable 5 min");
      await().atMost(Mes.PATIENCE).until(() -> browser.ganttPixels("planned") > 0);
      assertThat(browser.findAll(".chart canvas")).hasSize(3);

      browser.find("#front-pick option:not(:checked)").click();
      browser.awaitText("#front-comparison", "Chosen", "Picked");
      browser.find("#search").sendKeys("script", Keys.ENTER);
      browser.awaitText("#lot-pane", "</script><img src=x>", "3,000 min");

      assertThat(browser.findAll("img, #replan, #front-confirm")).isEmpty();
      assertThat(browser.run("return performance.getEntriesByType('resource').length"))
          .isEqualTo(0L);
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void aFabsReportShowsBatchesAndMasks(@TempDir Path folder) throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(report("examples/mini-fab.yaml", folder));
      browser.awaitText(".legend", "Batch", "Holds a mask");
      browser.find("#search").sendKeys("W04", Keys.ENTER);

      browser.awaitText("#lot-pane", "1200", "in a batch with W", "holds MASK-GATE");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void aReportShowsClosuresThePeakAndTheCurrency(@TempDir Path folder) throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(report("examples/two-shifts.yaml", folder));

      browser.awaitText(".legend", "Closed");
      browser.awaitText("#power-caption", "over 15 min", "demand charge", "EUR");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private static String report(String shop, Path folder) throws IOException {
    ShopFile file = ShopFiles.read(Path.of(shop));
    Front front =
        Solver.solve(
            Solving.request(file.problem(), Preference.TARDINESS, 2_000), SearchObserver.NONE);
    return Files.writeString(
            folder.resolve("plan.html"), Report.html(file, front, Preference.TARDINESS))
        .toUri()
        .toString();
  }
}
