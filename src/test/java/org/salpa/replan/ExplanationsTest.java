package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.model.InvalidInputException;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Two lots take A side by side from 0 to 10. Then x has B until 30, and y until 50. */
class ExplanationsTest {
  private final SmallShop shop = new SmallShop();
  private Publication plan;

  @BeforeEach
  void planTwoLots() {
    shop.arrive("x", 0, 1, 35, 1);
    shop.arrive("y", 0, 1, 45, 1);
    plan = shop.repair();
  }

  @Test
  void theOutlookNamesTheBottleneckAndWhereEachLotWaits() {
    DeliveryForecast delivery = DeliveryForecast.of(plan.snapshot(), plan.plan());

    assertThat(delivery)
        .returns("B", DeliveryForecast::bottleneck)
        .returns(0.8, DeliveryForecast::load)
        .returns(1, DeliveryForecast::lateLots);
    assertThat(delivery.lots())
        .extracting(
            lot -> lot.lot().id(),
            lot -> lot.lateness().orElseThrow(),
            DeliveryForecast.Forecast::waitsMostAt,
            DeliveryForecast.Forecast::waitsThere)
        .containsExactly(
            tuple("y", minutes(5), "B", minutes(20)), tuple("x", minutes(-5), null, 0L));
  }

  @Test
  void aSupposedOutageIsPlannedOnACopy() {
    WhatIf.Answer answer = answer(WhatIf.outage(shop.replanner, "B-1", minutes(30), WALL));

    // B then runs from 30 to 70: 15 and 25 minutes late.
    assertThat(answer.current().objectives().totalTardiness()).isEqualTo((double) minutes(5));
    assertThat(answer.supposed().objectives().totalTardiness()).isEqualTo((double) minutes(40));
    assertThat(shop.snapshot()).isEqualTo(plan.snapshot());
    assertThat(shop.replanner.owed()).isEmpty();
  }

  @Test
  void aSupposedHotLotGoesFirst() {
    WhatIf.Answer answer = answer(WhatIf.hotLot(shop.replanner, "r", minutes(30), 100, WALL));

    assertThat(answer.supposed().delivery().lots())
        .filteredOn(forecast -> forecast.lot().id().equals(WhatIf.HOT_LOT))
        .extracting(DeliveryForecast.Forecast::completion)
        .containsExactly(at(30));
  }

  @Test
  void aQuestionAboutAnUnknownMachineIsRefused() {
    assertThatThrownBy(() -> WhatIf.outage(shop.replanner, "C-9", 1, WALL))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("C-9");
  }

  private static WhatIf.Answer answer(WhatIf question) {
    return question.answer(new Budget.Evaluations(300), SearchObserver.NONE);
  }
}
