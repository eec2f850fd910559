package org.salpa.wire.records;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.salpa.avro.EnergySplit;
import org.salpa.avro.ExpectedDelivery;
import org.salpa.avro.ExpectedEnergy;
import org.salpa.avro.LearnedPolicy;
import org.salpa.avro.ModelDeviation;
import org.salpa.avro.NamedValue;
import org.salpa.floor.Calibration;
import org.salpa.floor.Snapshot;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.Expectation;
import org.salpa.model.DurationUnit;
import org.salpa.replan.Publication;
import org.salpa.replan.Situation;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.RuleSetting;

/** What is expected of a line that is fed, and what has been learned about it, as records. */
final class ExpectedRecords {
  private static final int MOST_FLOW_FACTORS = 40;
  private static final int MOST_DEVIATIONS = 50;

  private ExpectedRecords() {}

  static ExpectedDelivery delivery(
      Expectation expected, DeliveryForecast planned, DurationUnit unit) {
    int late = 0;
    double tardiness = 0;
    for (DeliveryForecast.Forecast forecast : planned.lots()) {
      long completion = expected.completion(forecast);
      late += forecast.lot().isLateAt(completion) ? 1 : 0;
      tardiness += forecast.lot().tardiness(completion);
    }
    return new ExpectedDelivery(
        late, unit.fromMillis(tardiness), expected.bottleneck(), expected.load());
  }

  static ExpectedEnergy energy(Expectation expected, Publication publication) {
    EnergySplit use = EnergyRecords.split(expected.energy().use(), publication.shop());
    return new ExpectedEnergy(
        Instant.ofEpochMilli(publication.horizonEnd()),
        use.getProcessing(),
        use.getIdle(),
        use.getSleep(),
        use.getWake(),
        use.getTotal(),
        use.getCost(),
        use.getCarbon(),
        expected.energy().peakPower(),
        expected.energy().sleepSaving(),
        EnergyRecords.samples(expected.profile(), publication.shop()));
  }

  static LearnedPolicy learned(Situation situation, DurationUnit unit) {
    Learned learned = situation.learned();
    return new LearnedPolicy(
        unit.fromMillis((double) situation.arrivals().gap()),
        unit.fromMillis((double) situation.window()),
        learned.rounds(),
        Arrays.stream(RuleSetting.values())
            .filter(
                setting -> setting != RuleSetting.POWER_CAP || situation.open().shop().weighsPeak())
            .map(setting -> new NamedValue(setting.label(), learned.rule().get(setting)))
            .toList(),
        situation.open().shop().stations().stream()
            .map(
                station ->
                    new NamedValue(
                        station.id(), learned.flowFactors().getOrDefault(station.id(), 1.0)))
            .sorted(Comparator.comparingDouble(NamedValue::getValue).reversed())
            .limit(MOST_FLOW_FACTORS)
            .toList());
  }

  /** The largest first. */
  static List<ModelDeviation> deviations(Snapshot snapshot, DurationUnit unit) {
    return snapshot.deviations().stream()
        .sorted(
            Comparator.comparingDouble(
                each ->
                    Math.min(each.model(), each.learned())
                        / Math.max(each.model(), each.learned())))
        .limit(MOST_DEVIATIONS)
        .map(each -> deviation(each, unit))
        .toList();
  }

  private static ModelDeviation deviation(Calibration.Deviation deviation, DurationUnit unit) {
    Calibration.RouteStep step = deviation.step();
    boolean time = deviation.figure().isTime();
    return new ModelDeviation(
        deviation.figure().label,
        deviation.stationId(),
        deviation.machineId(),
        step == null ? null : step.route(),
        step == null ? null : step.step(),
        time ? unit.fromMillis(deviation.model()) : deviation.model(),
        time ? unit.fromMillis(deviation.learned()) : deviation.learned(),
        deviation.samples());
  }
}
