package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.salpa.files.json.Json;
import org.salpa.model.problem.Operation;
import org.salpa.wire.Topic;

/** The questions of an operator at a tool. */
class OperatorViewIT extends BayFixture {
  @Test
  void workThatGoesToPlanShowsOnTheTopicTheApiTheCsvAndThePage() throws Exception {
    Feeds feeds = new Feeds(site);
    List<String> lines = Feeds.lines("on-plan");
    shopId = "list-stale";
    feeds.sendLines(lines.subList(0, 5));
    feeds.plan(shopId, 0, plan -> plan.schedule().getWip() == 4);
    visit("operator", "&machine=CVD-1");
    browser.awaitText(".tool", "Standby", "Running now Nothing", "Load next A");

    feeds.sendLines(lines.subList(5, 6));
    browser.awaitText(".tool", "CVD-1 Running", "Running now A", "Load next B");

    feeds.sendLines(lines.subList(6, lines.size()));
    browser.awaitText(".tool", "Running now C Ends 06:30, in 10 min", "Load next D");
    assertThat(
            feeds
                .plan(shopId, 20, plan -> plan.lists().get(0).getOperations().get(0).getRunning())
                .operations())
        .extracting(Operation::lotId)
        .containsExactly("C", "D");
    assertThat(
            Json.parse(site.get("/api/shops/list-stale/plan").body())
                .path("operations")
                .findValuesAsText("lotId"))
        .containsExactly("C", "D");
    assertThat(
            site.get("/api/shops/list-stale/dispatch-list.csv?machineId=CVD-1")
                .body()
                .lines()
                .skip(1))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("CVD-1,C,").contains("true"),
            second -> assertThat(second).startsWith("CVD-1,D,"));
  }

  @Test
  void oneScreenSaysWhatToLoadNextAndWhy() throws IOException {
    openBay();
    work(0, "STARTED", "甲", 1, CLEANER);
    visit("operator", "");
    browser.press("#tools", "光刻");
    browser.press("#tools", STEPPER);

    browser.awaitText(
        ".one .next",
        "Load next 甲",
        "No other lot is waiting",
        "Start 08:10, in 10 min",
        "Queue time 55 min left: start by 08:55",
        "Where it is Running on 清洗机",
        "Step 2 / 3",
        "Recipe 栅极",
        "Mask 光罩七",
        "Goes on to 炉管 · 氧化炉");
    browser.awaitText(".later", "乙 栅极 08:40");

    send(
        Topic.MACHINE_EVENTS,
        1,
        "'machineId':'%s','state':'STANDBY','recipe':'金属'".formatted(STEPPER));
    browser.awaitText(".next", "Setup 08:05 to 08:10");
  }

  @Test
  void aFurnaceShowsItsBatchAndWhenToSleepAndWake() throws IOException {
    openBay();
    visit("operator", "");
    browser.find("#search").sendKeys("氧化", Keys.ENTER);

    browser.awaitText(
        ".next",
        "甲",
        " + ",
        "乙",
        "Load these 2 lots together",
        "Start 09:10",
        "Waiting at 清洗",
        "Finished after this step");
    // A tool is woken a little before it must be.
    browser.awaitText(".pauses", "Sleep Now", "Wake 08:59, in 59 min ready at 09:09");
  }

  @Test
  void aChineseIdSurvivesInTheNameOfADownload() throws Exception {
    openBay();
    visit("operator", "&machine=" + FURNACE);
    browser.awaitText(".tool", "CSV");

    String header =
        site.get(browser.find(".tool [download]").getDomProperty("href"))
            .headers()
            .firstValue("Content-Disposition")
            .orElseThrow();

    assertThat(URLDecoder.decode(header, UTF_8)).endsWith("filename*=UTF-8''dispatch-氧化炉.csv");
  }

  @Test
  void anUnknownToolOrShopIsNamedAndNoOtherStandsInForIt() throws IOException {
    openBay();
    visit("operator", "&machine=GONE");
    browser.awaitText("#tools", "This shop has no tool or station GONE");

    browser.open(site.url() + "/operator?shop=mistyped");
    browser.awaitText("main", "There is no shop mistyped");
    assertThat(browser.find("#board").isDisplayed()).isFalse();
  }
}
