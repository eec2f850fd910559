package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.salpa.files.shop.ShopFile;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** The questions of a plant or energy manager. */
class EnergyViewIT extends BayFixture {
  @Test
  void aPeriodKeepsActualForecastMeteredAndComputedApart() throws IOException {
    openBay();
    send(Topic.MACHINE_EVENTS, 0, "'machineId':'%s','state':'SLEEPING'".formatted(FURNACE));
    send(Topic.METER_READINGS, 0, "'machineId':'%s','energy':1000".formatted(CLEANER));
    send(Topic.METER_READINGS, 30, "'machineId':'%s','energy':1012".formatted(CLEANER));
    send(Topic.MACHINE_EVENTS, 30, "'machineId':'%s','state':'STANDBY'".formatted(STEPPER));
    visit("energy", "");

    // In half an hour the stepper idles at 60 kW, and the furnace sleeps at 20 in place of 120.
    for (String period : List.of("shift", "today", "week")) {
      browser.awaitText(
          "#period-" + period,
          "Actual Forecast 08:00 to 08:30 08:30 to",
          "Energy 52 kWh",
          "of which metered 12 kWh",
          "of which computed 40 kWh",
          "Cost 26 CNY",
          "Carbon 31.2 kg CO₂e",
          "Peak, over 15 min 104 kW",
          "Sleep has saved 50 kWh · 25 CNY",
          "against the same work with no tool asleep");
    }
    browser.awaitText("#period-shift", "06:00 to 14:00");
    String planned = browser.text("#summary").replaceAll(".*Planned energy (\\S+ kWh).*", "$1");
    browser.awaitText("#period-today", "Energy 52 kWh " + planned);
  }

  @Test
  void theFirstHourIsPlannedWithAllItsLots() throws Exception {
    openBay();
    work(0, "STARTED", "甲", 1, CLEANER);
    send(Topic.MACHINE_EVENTS, 6, "'machineId':'%s','state':'STANDBY'".formatted(STEPPER));

    visit("energy", "");

    // The cleaner works for 20 minutes and the stepper for 50. The furnace sleeps for nearly all
    // 60.
    double planned = (20 * 40 + 40 * 20 + 50 * 100 + 10 * 60 + 60 * 20) / 60.0;
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(
                        ((Number) chart("actuals-chart", "series?.[1]?.data[0] ?? 0"))
                            .doubleValue())
                    .isCloseTo(planned, within(2.0)));
  }

  @Test
  void theFrontAgreesWithTheTilesAndALabelledChoiceChangesThePlan() throws IOException {
    ShopFile file = site.openShop(TwoSpeedShop.waitingForCheapHours(shopId));
    PlanRecords cheap = site.awaitPlan(file, Map.of(), plan -> plan.schedule().getMakespan() > 270);
    visit("energy", "");
    browser.awaitText("#front-axes :checked", "Tardiness against Energy cost");
    browser.awaitText("#front-choices", "Chosen", "Earliest finish");
    assertChosenIsOnTheTiles();
    assertThat(chart("front-chart", "legend[0].data"))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .contains("Chosen", "Alternatives");

    browser.press("#front-choices", "Earliest finish");
    browser.awaitText("#front-comparison", "Picked", "50 min", "+", "−");
    browser.press("#front-actions", "Plan this way");
    PlanRecords prompt =
        site.awaitPlan(file, Map.of(), plan -> plan.schedule().getMakespan() < 270);
    assertThat(prompt.schedule().getEnergyCost()).isGreaterThan(cheap.schedule().getEnergyCost());
    browser.awaitText("#outcome", "Plan with new weights", "Applied in plan", "Undo");

    site.breakDown(file);
    assertChosenIsOnTheTiles();
  }

  /** A part of what a chart has drawn on its canvas. */
  private static Object chart(String id, String part) {
    return browser.run(
        "return echarts.getInstanceByDom(document.getElementById('%s')).getOption()?.%s"
            .formatted(id, part));
  }

  private static void assertChosenIsOnTheTiles() {
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () -> {
              Matcher chosen =
                  Pattern.compile(
                          "Chosen (Makespan .+) (Tardiness .+) Energy (\\S+ kWh) Energy (cost \\S+)")
                      .matcher(browser.text("#front-comparison table"));
              assertThat(chosen.matches()).isTrue();
              assertThat(browser.text("#summary"))
                  .contains(chosen.group(1), chosen.group(2), chosen.group(3), chosen.group(4));
            });
  }
}
