package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;

/** The page in a real browser, against a real broker. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT extends PageFixture {
  @Test
  @Order(1)
  void anEmptyPageFillsWhenTheFirstShopComes() throws IOException {
    browser.open(site.url());
    browser.awaitText("#empty", "No plan yet");
    site.openShop(TwoSpeedShop.file("first"));
    browser.awaitText("#clock", "Mon 2 Mar 13:30", "Asia/Kolkata");
    assertThat(browser.find("#empty").isDisplayed()).isFalse();
  }

  @Test
  void aBreakdownAppearsWithNoReload() throws IOException {
    ShopFile file = visit("breaking");
    assertThat(browser.ganttPixels("down")).isZero();
    site.breakDown(file);
    browser.awaitText("#attention", "FAST", "Unscheduled down", "Expected back 14:30");
    browser.awaitText("#replans", "A tool changed state");
    await().atMost(Mes.PATIENCE).until(() -> browser.ganttPixels("down") > 0);
    assertUndisturbed();
  }

  @Test
  void aWarningIsShownWhileItsDoubtLasts() throws IOException {
    visit("doubting");
    assertThat(browser.find("#warnings-card").isDisplayed()).isFalse();
    String event =
        "{'eventId':'%1$s','shopId':'doubting','lotId':'L3','type':'%1$s','time':%2$d%3$s}";
    site.mes().send(Topic.LOT_EVENTS, event.formatted("HELD", TwoSpeedShop.START, ""));
    site.mes()
        .send(
            Topic.LOT_EVENTS,
            event.formatted("STARTED", TwoSpeedShop.START + 1, ",'step':1,'machineId':'FAST'"));
    browser.awaitText("#warnings", "Held lot moved", "L3", "FAST", "send RESUMED");

    site.mes().send(Topic.LOT_EVENTS, event.formatted("RESUMED", TwoSpeedShop.START + 2, ""));
    await().atMost(Mes.PATIENCE).until(() -> !browser.find("#warnings-card").isDisplayed());
    assertUndisturbed();
  }

  @Test
  void idsAndReasonsStayText() throws IOException {
    String markup = TwoSpeedShop.MARKUP;
    visit("a <b>shop? 100% #1");
    site.mes()
        .send(
            Topic.LOT_EVENTS, Json.bytes(Json.object().put("shopId", "first").put("type", markup)));
    browser.awaitText("#late", markup);
    browser.awaitText("#dead-letters", markup);
    browser.find("#search").sendKeys("<img", Keys.ENTER);
    browser.awaitText("#lot-pane", markup, "Late");

    assertThat(browser.findAll("img")).isEmpty();
    assertThat(browser.run("return document.title")).isEqualTo("a <b>shop? 100% #1 · Salpa");
    assertUndisturbed();
  }

  @Test
  void theKeyboardFollowsALotAndAButtonAsksForAReplan() throws IOException {
    ShopFile file = visit("keys");
    browser.find("#gantt").sendKeys(Keys.ARROW_RIGHT);
    browser.awaitText("#tooltip", "step 1 of 1", "FAST", "13:30 to 13:40");
    browser.find("#gantt").sendKeys(Keys.ENTER);
    browser.awaitText("#lot-pane", "FAST", "13:30");

    browser.find("#replan").click();
    browser.awaitText("#replans", "A planner asked");
    site.awaitPlan(file, Map.of(), plan -> true);

    assertUndisturbed();
  }

  @Test
  void thePageRecoversFromARestart() throws Exception {
    ShopFile file = visit("restarting");
    String url = site.url();
    site.stopService();
    browser.awaitText("#banner", "stopped reporting");
    site.stopWeb();
    browser.awaitText("#connection", "Disconnected");
    assertThat(browser.find("#replan").isEnabled()).isFalse();

    site.restart(url);
    site.breakDown(file);
    browser.awaitText("#attention", "Unscheduled down");
    browser.awaitText("#connection", "Live");
    assertThat(browser.find("#banner").isDisplayed()).isFalse();
    assertThat(browser.run("return window.sameVisit")).isEqualTo(true);
  }

  private static ShopFile visit(String shopId) throws IOException {
    return visit(TwoSpeedShop.file(shopId));
  }

  private static ShopFile visit(ShopFile file) throws IOException {
    String shopId = site.openShop(file).shop().id();
    site.awaitShop(shopId);
    browser.open(site.url() + "/?shop=" + URLEncoder.encode(shopId, UTF_8));
    browser.run("window.sameVisit = true");
    browser.awaitText("#connection", "Live");
    browser.awaitText("#summary", "Lots in process 6");
    return file;
  }

  private static void assertUndisturbed() {
    assertThat(browser.run("return window.sameVisit")).isEqualTo(true);
    assertThat(browser.complaints()).isEmpty();
  }
}
