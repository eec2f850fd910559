package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.LotReport;
import org.salpa.model.shop.Step;

/**
 * 500 lots wait at the last of 5,000 steps, beside 399 at the first: the shop has no room for
 * another whole route.
 */
class OperationLimitTest {
  private static final List<Step> LONG = Collections.nCopies(5_000, step("A", 1));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type':'ARRIVED','route':'r'",
        "'type':'SNAPSHOT','route':'r'",
        "'type':'UPDATED','nextStep':1",
        "'type':'UPDATED','route':'r','nextStep':1",
        "'type':'REWORKED','step':1",
        "'type':'STARTED','step':1,'machineId':'A-1'",
        "'type':'FINISHED','step':1,'machineId':'A-1'",
        "'type':'ABORTED','step':1,'machineId':'A-1'"
      })
  void noReportSendsALotBackPastTheLimit(String report) {
    SmallShop shop = new SmallShop(model(policy(0, 0), LONG));
    IntStream.range(0, 399).forEach(i -> shop.arrive("new" + i, 0));
    IntStream.range(0, 500).forEach(i -> shop.arrive("old" + i, 0, 5_000, 100, 1));

    assertThat(shop.send(1, "'lotId':'old1'," + report).reason())
        .contains("limit of 2000000 operations");
    shop.report(LotReport.Type.SCRAPPED, "new1", 1, "broken");
    assertThat(shop.send(1, "'lotId':'old1'," + report)).isEqualTo(Verdict.APPLIED);
  }

  @Test
  void aModelMayLengthenARouteUpToTheLimit() {
    SmallShop shop = new SmallShop(model(policy(0, 0), LONG.subList(0, 2)));
    IntStream.range(0, 5_000).forEach(i -> shop.arrive("x" + i, 0));

    assertThat(shop.remodel(model(policy(0, 0), LONG.subList(0, 401)), 1).reason())
        .contains("2005000 is past the limit of 2000000 operations");
    assertThat(shop.lot("x1").steps()).hasSize(2);
    assertThat(shop.remodel(model(policy(0, 0), LONG.subList(0, 400)), 2))
        .isEqualTo(Verdict.APPLIED);
  }

  @Test
  void stepsThatTheLotsHaveBehindThemDoNotCountAgainstAModel() {
    SmallShop shop = new SmallShop(model(policy(0, 0), LONG));
    IntStream.range(0, 500).forEach(i -> shop.arrive("old" + i, 0, 5_000, 100, 1));

    assertThat(shop.remodel(model(policy(5, 0), LONG), 1)).isEqualTo(Verdict.APPLIED);
  }
}
