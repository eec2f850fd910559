package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;

import java.time.Duration;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.avro.ChangedLot;
import org.salpa.avro.DispatchList;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.ReplanTrigger;
import org.salpa.avro.Schedule;
import org.salpa.avro.StationQueue;
import org.salpa.floor.event.Instruction;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.ShiftResult;
import org.salpa.model.Interval;
import org.salpa.wire.records.PlanRecords;

class ExplanationsTest {
  private final SmallShop shop = new SmallShop();
  private Publication plan = shop.planTwoLots();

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
  void theNextLoadSaysWhyItIsFirstAndWhereItGoes() {
    assertThat(list("A-1").getWhyNext()).isEqualTo("ONLY_LOT");
    assertThat(list("A-1").getOperations().get(0))
        .returns("B", DispatchedOperation::getNextStationId)
        .returns("B-1", DispatchedOperation::getNextMachineId);
    assertThat(list("B-1").getWhyNext()).isEqualTo("LEAST_SLACK");

    shop.command(new Instruction.Expedite("y"), 0);
    plan = shop.repair();
    assertThat(list("B-1").getWhyNext()).isEqualTo("EXPEDITED");
  }

  @Test
  void theQueuesAreForecastByStation() {
    Schedule schedule = records(null).schedule();
    StationQueue atB = schedule.getStations().get(1);
    IntUnaryOperator sample = minute -> (int) (minute / schedule.getQueueStep());

    assertThat(IntStream.of(0, 15, 35).map(sample).mapToObj(atB.getWip()::get))
        .containsExactly(0, 2, 1);
    assertThat(IntStream.of(0, 15, 35).map(sample).mapToObj(atB.getQueue()::get))
        .containsExactly(0, 1, 0);
  }

  @Test
  void aReplanNamesItsEventAndWhatItChanged() {
    List<LotOutlook> before = records(null).lots();
    shop.down("B-1", 0, 25);
    plan = shop.repair();
    Schedule schedule = records(before).schedule();

    assertThat(schedule.getTriggers())
        .extracting(ReplanTrigger::getType, ReplanTrigger::getMachineId)
        .containsExactly(tuple("UNSCHEDULED_DOWN", "B-1"));
    assertThat(schedule.getChangedLots())
        .extracting(
            ChangedLot::getLotId,
            lot -> Duration.between(lot.getBefore(), lot.getAfter()).toMinutes())
        .containsExactlyInAnyOrder(tuple("x", 15L), tuple("y", 15L));
  }

  @Test
  void aShiftCountsItsCompletedLotsAndTheLateOnes() {
    shop.finish("x", 2, "B-1", 30);
    shop.finish("y", 2, "B-1", 50);
    shop.passTimeTo(400);

    // With no calendar, shifts change at 22:00, 06:00 and 14:00.
    assertThat(ShiftResult.latest(shop.replanner.floor(), WALL))
        .containsExactly(
            new ShiftResult(new Interval(at(-120), at(360)), 2, 1),
            new ShiftResult(new Interval(at(360), at(840)), 0, 0));
  }

  private DispatchList list(String machineId) {
    return records(null).lists().stream()
        .filter(list -> machineId.contentEquals(list.getMachineId()))
        .findAny()
        .orElseThrow();
  }

  private PlanRecords records(List<LotOutlook> before) {
    return PlanRecords.of(plan, before, WALL);
  }
}
