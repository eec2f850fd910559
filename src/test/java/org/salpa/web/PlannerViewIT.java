package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.salpa.avro.LatenessShare;
import org.salpa.avro.Schedule;
import org.salpa.wire.Topic;

/** The questions and the actions of a shift planner. */
class PlannerViewIT extends BayFixture {
  @BeforeEach
  void open() throws IOException {
    openBay();
    visit("planner", "");
  }

  @Test
  void aLotsLatenessIsShownInPartsThatAddUp() {
    // Its 100 minutes of work end 10 after its due date, and the furnace waits 30 for 乙.
    browser.awaitText(
        "#late", "甲 40 min", "Waiting for a batch 30 min", "Due date never reachable 10 min");
    browser.press("#late", "甲");
    browser.awaitText(
        "#lot-pane .sum",
        "Waiting for a batch 30 min Due date never reachable 10 min Late by 40 min");

    assertThat(site.mes().awaitPlan(shopId, plan -> true).lots().get(0).getLatenessParts())
        .containsExactly(
            new LatenessShare("BATCH", null, 30.0), new LatenessShare("UNREACHABLE", null, 10.0));
  }

  @Test
  void queuesAndOutputAreShownByStationAndShift() throws IOException {
    browser.awaitText("#queues", "清洗 2 2 2 at 08:00", "光刻 0 0 1 at 08:30");

    work(130, "FINISHED", "甲", 3, FURNACE);
    work(130, "FINISHED", "乙", 3, FURNACE);
    send(Topic.MACHINE_EVENTS, 400, "'machineId':'%s','state':'STANDBY'".formatted(CLEANER));
    browser.awaitText("#shifts", "14:00 to 22:00 so far 0", "06:00 to 14:00 2 50%");
  }

  @Test
  void aReplanNamesItsEventAndOpensOnWhatItChanged() throws IOException {
    send(
        Topic.MACHINE_EVENTS,
        0,
        "'machineId':'%s','state':'UNSCHEDULED_DOWN','expectedUntil':%d"
            .formatted(CLEANER, at(20)));
    browser.awaitText("#replans", "A tool changed state Unscheduled down · 清洗机");
    browser.awaitText("#late", "Outages 20 min");

    long version =
        site.mes()
            .awaitRecord(
                Schedule.class,
                plan ->
                    shopId.contentEquals(plan.getShopId())
                        && "MACHINE".contentEquals(plan.getCause()))
            .getVersion();
    browser.press("#replans", "Plan " + version);
    browser.awaitText("#dialog", "Unscheduled down · 清洗机", "甲 Late 09:30 10:30 +20 min");
  }

  @Test
  void aWhatIfThatChangesNothingReportsNothing() {
    suppose("a tool is stopped later");
    browser.type("[name=startsIn]", "600");
    browser.press("#what-if", "Compare");

    browser.awaitText("#what-if-answer", "This changes nothing.");
    assertThat(browser.findAll("#what-if-answer table")).isEmpty();
  }

  @Test
  void aLaterOutageIsComparedAppliedAndUndone() {
    suppose("a tool is stopped later");
    browser.press("[name=machineId]", FURNACE);
    browser.type("[name=startsIn]", "60");
    browser.type("[name=duration]", "60");
    browser.press("#what-if", "Compare");
    browser.awaitText(
        "#what-if-answer", "Tardiness 40 min 1 h 30 min +50 min", "Late lots 1 1 same");

    browser.press("#what-if", "Apply");
    browser.awaitText("#outcome", "Stop 氧化炉 from 09:00 to 10:00", "Applied in plan");
    browser.awaitText("#late", "甲 1 h 30 min");
    undo();
  }

  @Test
  void aLotIsMadeHotThroughAWhatIf() {
    select("乙");
    browser.press(".top", "What if");
    browser.press("#what-if", "Compare");
    browser.press("#what-if", "Apply");

    browser.awaitText("#lot-pane", "Expedited", "Done 09:40");
    undo();
  }

  @Test
  void aNewHotLotIsAddedThroughAWhatIf() {
    suppose("a new hot lot arrives");
    browser.type("[name=lotId]", "急件");
    browser.press("#what-if", "Compare");
    browser.awaitText("#what-if-answer", "急件", "new in the plan");

    browser.press("#what-if", "Apply");
    browser.awaitText("#summary", "Lots in process 3");
    undo();
    browser.awaitText("#summary", "Lots in process 2");
  }

  @Test
  void aLotIsHeldAndResumed() {
    select("甲");
    browser.press("#lot-pane", "Hold");
    browser.awaitText("#outcome", "Hold 甲", "Applied in plan", "out of the plan");
    browser.awaitText("#attention", "Held 甲 Held by a planner");

    browser.press("#lot-pane", "Resume");
    browser.awaitText("#outcome", "Resume 甲", "Applied in plan");
    browser.awaitText("#summary", "all planned");
    browser.press("#outcome", "Undo");
    browser.awaitText("#attention", "Held by a planner");
  }

  @Test
  void aLotIsExpedited() {
    select("乙");
    browser.press("#lot-pane", "Expedite");

    browser.awaitText("#decisions", "Expedite 乙");
    browser.awaitText("#lot-pane", "Expedited");
    undo();
  }

  @Test
  void aDueDateIsChangedInTheShopsZone() {
    select("甲");
    browser.press("#lot-pane", "Due date");
    assertThat(browser.find("[name=due]").getDomProperty("value")).isEqualTo("2026-03-02T09:30");
    browser.run("document.querySelector('[name=due]').value = '2026-03-02T10:00'");
    browser.press("#dialog", "Send");

    browser.awaitText("#lot-pane", "due 10:00 · 10 min late");
    undo();
  }

  @Test
  void aStepIsPinnedAndUnpinned() {
    select("乙");
    browser.press("#lot-pane", "Pin");
    browser.run("document.querySelector('[name=start]').value = '2026-03-02T08:45'");
    browser.press("#dialog", "Pin");
    browser.awaitText("#outcome", "Pin step 1 of 乙 to 清洗机 at 08:45", "Applied in plan");
    browser.awaitText("#lot-pane", "Pinned", "08:45 Unpin");

    browser.press("#lot-pane", "Unpin");
    browser.awaitText("#decisions", "Unpin step 1 of 乙");
    browser.awaitText("#late", "甲 40 min");
  }

  @Test
  void aRefusedCommandShowsItsReason() {
    select("乙");
    // As if the lot had left the line while its button was on the screen.
    browser.awaitText("#lot-pane", "Hold");
    browser.run(
        "const hold = document.querySelector('[data-action]'); hold.dataset.subject = 'gone'; hold.click()");

    browser.awaitText("#outcome", "Hold gone", "Refused:");
  }

  private void select(String lotId) {
    browser.find("#search").sendKeys(lotId, Keys.ENTER);
    browser.awaitText("#lot-pane", lotId, "Done");
  }

  private void suppose(String question) {
    browser.press(".top", "What if");
    browser.press("#what-if-type", question);
  }

  private void undo() {
    browser.press("#decisions", "Undo");
    browser.awaitText("#outcome", "Undo:", "Applied in plan");
    browser.awaitText("#decisions", "None is in force");
    browser.awaitText("#late", "甲 40 min");
  }
}
