package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.ROUTE;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.energy.EnergyUse;
import org.salpa.floor.Calibration;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** Past hours keep their model, and a run ends when its lot is known to have left. */
class PastEnergyTest {
  private static final Shop MODEL = model(policy(0, 0), ROUTE);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aReplacedTariffStillPricesItsHours(boolean timed) {
    SmallShop shop = new SmallShop(priced(0, 0.1));
    shop.passTimeTo(0);
    shop.apply(new ModelChange(priced(120, 0.5), timed ? at(120) : WALL, 9, timed));
    shop.passTimeTo(180);
    shop.restart();

    // B-1 idles at 30 kW.
    assertThat(hours(shop, EnergyUse::cost)).containsExactly(3.0, 3.0, 15.0, 0.0);
  }

  @Test
  void anHourIsSharedBetweenItsModels() {
    SmallShop shop = new SmallShop(MODEL);
    shop.passTimeTo(0);
    PowerRating doubled = new PowerRating(120, 60, null, 0, 0);
    shop.remodel(MODEL.withMachines(machine -> new Machine(machine.id(), doubled, List.of())), 90);
    shop.passTimeTo(180);
    shop.restart();

    assertThat(hours(shop, EnergyUse::total)).containsExactly(30.0, 45.0, 60.0, 0.0);
  }

  @Test
  void hoursWhoseModelIsForgottenAreClosed() {
    SmallShop shop = new SmallShop(priced(0, 0));
    shop.passTimeTo(0);
    for (int minute = 10; minute <= 900; minute += 10) {
      shop.remodel(priced(minute, Math.floor(minute / 60.0)), minute);
    }
    shop.passTimeTo(900);
    shop.restart();

    assertThat(shop.replanner.floor().models().changes()).hasSizeLessThan(20);
    assertThat(hours(shop, EnergyUse::cost)).containsExactly(30.0 * 13, 30.0 * 14, 0.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type':'SCRAPPED'",
        "'type':'MERGED','into':'y'",
        "'type':'REWORKED','step':1",
        "'type':'STARTED','step':1,'machineId':'A-1'",
        "'type':'SNAPSHOT','route':'r'"
      })
  void aLotThatLeavesInMidRunDrawsNoMore(String leaving) {
    SmallShop shop = new SmallShop();
    shop.arrive("y", 0);
    shop.arrive("x", 0, 2, 100, 1);
    shop.start("x", 2, "B-1", 0);
    shop.send(10, "'lotId':'x'," + leaving);
    shop.passTimeTo(120);

    // B-1 works at 60 kW.
    assertThat(hours(shop, EnergyUse::processing)).containsExactly(10.0, 0.0, 0.0);
    shop.passTimeTo(3_000);
    shop.restart();
    assertThat(hours(shop, EnergyUse::processing)).containsOnly(0.0);
  }

  private static Shop priced(int fromMinute, double price) {
    return MODEL.with(
        new Tariff(
            List.of(
                new Tariff.Row(
                    new Tariff.Dated(at(fromMinute), at(fromMinute + 120)), price, null))));
  }

  /** Every hour of station B that a late event could have worked out again. */
  private static List<Double> hours(SmallShop shop, ToDoubleFunction<EnergyUse> figure) {
    return shop.accounts().changes(Calibration.NONE, WALL).stream()
        .map(hour -> Math.round(1e6 * figure.applyAsDouble(hour.actual().get("B"))) / 1e6)
        .toList();
  }
}
