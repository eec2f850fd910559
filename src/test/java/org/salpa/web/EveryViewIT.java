package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.salpa.files.json.Json;
import org.salpa.wire.Topic;

/** Both languages, and a shop of a whole fab's size. */
class EveryViewIT extends BayFixture {
  @Test
  void aChineseBrowserGetsChineseUntilItsUserSwitches() throws IOException {
    openBay();
    site.awaitShop(shopId);
    try (Browser chinese = new Browser("zh-CN")) {
      chinese.open(site.url() + "/?shop=" + shopId);
      chinese.awaitText("#late", "40 分钟", "等待组批 30 分钟");
      chinese.awaitText("#clock", "3月2日周一 08:00");
      chinese.press("#views", "能源");
      chinese.awaitText("#periods", "本班次", "实际", "预测");
      assertThat(chinese.text("#board").replaceAll("kWh?|kg|CO₂e|CNY", ""))
          .doesNotContainPattern("[A-Za-z]");

      chinese.press(".top", "English");
      chinese.awaitText("#periods", "This shift");
      chinese.open(site.url() + "/operator?shop=" + shopId);
      chinese.awaitText("#trail", "All stations");
      assertThat(chinese.complaints()).isEmpty();
    }
  }

  @Test
  void bothLanguagesFillInTheSameNames() {
    browser.open(site.url() + "/operator");

    assertThat(
            browser.run(
                """
        const names = (text) => [...new Set(text.match(/{\\w+}/g))].sort().join();
        return Promise.all(["en", "zh"].map((code) => import(`/assets/messages-${code}.js`))).then(
          ([en, zh]) => Object.keys(en.default).filter((key) => names(en.default[key]) !== names(zh.default[key])));
        """))
        .isEqualTo(List.of());
  }

  @Test
  void aLongChineseIdIsNotClipped() throws IOException {
    openBay();
    visit("planner", "");
    browser.awaitText("#gantt-labels", "黄光区", STEPPER);

    assertThat(
            browser.run(
                "return [...document.querySelectorAll('#gantt-labels span')].filter(name => name.scrollWidth > name.clientWidth).length"))
        .isEqualTo(0L);
  }

  @Test
  void aFabStartsFoldedAndFetchesOnlyTheRowsInSight() throws IOException {
    ObjectNode model = Json.object().put("shopId", shopId);
    for (int i = 0; i < 30; i++) {
      model
          .withArrayProperty("stations")
          .addObject()
          .put("id", "S" + i)
          .put("area", "AREA-" + i / 10)
          .put("machines", 50);
    }
    site.mes().send(Topic.SHOP_MODELS, Json.bytes(model));
    visit("planner", "");
    browser.awaitText("#gantt-labels", "AREA-0 500 AREA-1 500 AREA-2 500");

    browser.press("#gantt-labels", "AREA-1");
    browser.awaitText("#gantt-labels", "AREA-1 500 S10 50 S11 50");
    browser.find("#search").sendKeys("s27-42", Keys.ENTER);
    browser.awaitText("#gantt-labels", "S27-41 S27-42 S27-43");
    browser.awaitText("#machine-pane", "S27-42", "Nothing is planned");

    assertThat(browser.fetched())
        .noneMatch(address -> address.endsWith("echarts.js") || address.endsWith("/view"))
        .filteredOn(address -> address.contains("/excerpt"))
        .isNotEmpty()
        .allSatisfy(
            address ->
                assertThat(Json.parse(site.get(address).body()).path("lists").size())
                    .isLessThan(100));
  }
}
