package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.salpa.files.ShopFiles;
import org.salpa.files.event.EventWriter;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Lot;
import org.salpa.wire.Topic;

/** The shop of {@code bay.yaml} on the page. Times are minutes after 08:00. */
abstract class BayFixture extends PageFixture {
  static final String CLEANER = "清洗机";
  static final String STEPPER = "一号深紫外步进式光刻机";
  static final String FURNACE = "氧化炉";

  /** Each test has a shop of its own. */
  String shopId;

  private long start;

  @BeforeEach
  void nameTheShop(TestInfo test) {
    shopId = test.getTestMethod().orElseThrow().getName();
  }

  @AfterEach
  void thePageHadNoErrors() {
    assertThat(browser.complaints()).isEmpty();
  }

  /**
   * Lot 甲 is cleaned from 0 to 10 and exposed until 40, and 乙 until 70. They share the furnace
   * until 130.
   */
  void openBay() throws IOException {
    ShopFile file = ShopFiles.read(Path.of("src/test/resources/bay.yaml"));
    start = file.origin();
    site.mes()
        .send(
            Topic.SHOP_MODELS,
            Json.bytes(ShopWriter.model(file.shop()).put("shopId", shopId).put("time", start)));
    for (Lot lot : file.lots()) {
      site.mes()
          .send(
              Topic.LOT_EVENTS,
              Json.bytes(
                  EventWriter.write(
                      shopId, LotReport.arrival(lot.id(), start, lot), file.shop().timeUnit())));
    }
    site.mes().awaitPlan(shopId, plan -> plan.schedule().getWip() == 2);
  }

  /** The rest of the address may be empty. */
  void visit(String view, String rest) {
    site.awaitShop(shopId);
    browser.open(site.url() + "/" + view + "?shop=" + shopId + rest);
    browser.awaitText("#plan-version", " ");
  }

  void work(int minute, String type, String lotId, int step, String machineId) throws IOException {
    send(
        Topic.LOT_EVENTS,
        minute,
        "'type':'%s','lotId':'%s','step':%d,'machineId':'%s'"
            .formatted(type, lotId, step, machineId));
  }

  void send(Topic topic, int minute, String members) throws IOException {
    site.mes().send(topic, Feeds.eventAt(shopId, at(minute), members));
  }

  long at(int minute) {
    return start + Duration.ofMinutes(minute).toMillis();
  }
}
