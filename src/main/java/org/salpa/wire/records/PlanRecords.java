package org.salpa.wire.records;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.AssumedOutage;
import org.salpa.avro.BreachedWait;
import org.salpa.avro.DispatchList;
import org.salpa.avro.EnergyKpis;
import org.salpa.avro.FrontPoint;
import org.salpa.avro.LotForecasts;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.PreferenceShares;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.avro.SearchPoint;
import org.salpa.avro.ShortBatch;
import org.salpa.avro.UnkeptPin;
import org.salpa.avro.UnplannedLot;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.Snapshot;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.Expectation;
import org.salpa.kpi.Visit;
import org.salpa.model.DurationUnit;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;
import org.salpa.replan.Publication;

/** One plan as the records that carry it. */
public record PlanRecords(
    Schedule schedule, List<DispatchList> lists, EnergyKpis kpis, List<LotForecasts> forecasts) {
  private static final int MOST_FRONT_POINTS = 500;
  private static final int UNPLANNED_BYTES = 600_000;
  private static final int BYTES_PER_OTHER_LIST = 90_000;

  /** A plan that follows no other. */
  public static PlanRecords of(Publication publication, long wallTime) {
    return of(publication, null, wallTime);
  }

  /** With what it changes for the lots of the previous plan, if those are known. */
  public static PlanRecords of(
      Publication publication, @Nullable List<LotOutlook> previous, long wallTime) {
    Plan plan = publication.plan();
    ForecastRecords forecasts = new ForecastRecords(publication);
    // Each reads the whole plan, which for a fab is worth a second core.
    ForkJoinTask<Map.Entry<DeliveryForecast, List<LotOutlook>>> forecast =
        ForkJoinTask.adapt(
                () -> {
                  DeliveryForecast delivery = DeliveryForecast.of(publication.snapshot(), plan);
                  return Map.entry(delivery, forecasts.lots(delivery));
                })
            .fork();
    ForkJoinTask<Optional<Expectation>> outlook =
        ForkJoinTask.adapt(publication::expectation).fork();
    Set<StepId> moved = publication.moved();
    Map<String, List<Visit>> visits =
        Visit.byStation(publication.problem(), plan, publication.horizonEnd());
    List<DispatchList> lists = new DispatchLists(publication, moved, visits).build();
    Schedule.Builder schedule = schedule(publication, lists, wallTime);
    forecasts.addQueues(visits, schedule);
    Optional<Expectation> expected = outlook.join();
    DeliveryForecast delivery = forecast.join().getKey();
    List<LotOutlook> lots = forecast.join().getValue();
    for (int i = 0; expected.isPresent() && i < lots.size(); i++) {
      lots.get(i)
          .setExpectedCompletion(
              Instant.ofEpochMilli(expected.get().completion(delivery.lots().get(i))));
    }
    DurationUnit unit = publication.shop().timeUnit();
    expected.ifPresent(
        figures ->
            schedule
                .setExpected(ExpectedRecords.delivery(figures, delivery, unit))
                .setLearned(ExpectedRecords.learned(publication.situation(), unit)));
    return new PlanRecords(
        schedule
            .setMovedOperations(moved.size())
            .setTriggers(ReplanRecords.triggers(publication))
            .setMoves(ReplanRecords.moves(publication, moved))
            .setChangedLots(
                previous == null ? null : ReplanRecords.changedLots(publication, previous, lots))
            .setDecisions(ReplanRecords.decisions(publication))
            .setLateLots(delivery.lateLots())
            .setDeviations(ExpectedRecords.deviations(publication.snapshot(), unit))
            .setBottleneck(delivery.bottleneck())
            .setBottleneckLoad(delivery.bottleneck() == null ? null : delivery.load())
            .build(),
        lists,
        EnergyRecords.kpis(
            publication,
            publication.profile(),
            delivery.lots().size(),
            expected.map(figures -> ExpectedRecords.energy(figures, publication)).orElse(null)),
        forecasts.pages(lots));
  }

  public ZoneId zone() {
    return ZoneId.of(schedule.getTimeZone().toString());
  }

  /** The latest against their due dates come first. */
  public List<LotOutlook> lots() {
    return forecasts.stream().flatMap(page -> page.getLots().stream()).toList();
  }

  /** What the lists hold, earliest first. */
  public List<Operation> operations() {
    return lists.stream()
        .flatMap(
            list ->
                list.getOperations().stream()
                    .map(
                        listed ->
                            new Operation(
                                listed.getLotId().toString(),
                                listed.getStep(),
                                list.getMachineId().toString(),
                                listed.getStart().toEpochMilli(),
                                listed.getEnd().toEpochMilli(),
                                listed.getDeferred())))
        .sorted(Comparator.comparingLong(Operation::start))
        .toList();
  }

  public static SearchFront front(
      Problem problem, List<Objectives> front, int chosen, long evaluations) {
    DurationUnit unit = problem.shop().timeUnit();
    List<SearchPoint> points =
        front.stream()
            .map(
                point ->
                    new SearchPoint(
                        unit.fromMillis((double) point.makespan()),
                        unit.fromMillis(point.totalTardiness()),
                        point.energy(),
                        point.energyCost(),
                        point.carbon(),
                        point.peakPower()))
            .toList();
    return new SearchFront(
        problem.shop().id(),
        Instant.ofEpochMilli(problem.now()),
        ShopWriter.label(problem.shop().energyObjective()),
        points,
        chosen,
        evaluations);
  }

  /** All but the figures of the delivery forecast. */
  private static Schedule.Builder schedule(
      Publication publication, List<DispatchList> lists, long wallTime) {
    Shop shop = publication.shop();
    DurationUnit unit = shop.timeUnit();
    Snapshot snapshot = publication.snapshot();
    long now = publication.problem().now();
    FrontPoint own = point(publication.plan().objectives(), unit);
    List<WaitBreach> breaches = WaitBreach.in(publication.plan(), publication.problem());
    List<BatchRun> shortBatches = BatchRun.belowMin(publication.plan(), publication.problem());
    Map<String, Lot> lots = publication.problem().lotsById();
    double[] shares = snapshot.prefer().shares();
    return Schedule.newBuilder()
        .setShopId(shop.id())
        .setVersion(publication.version())
        .setPlannedAt(Instant.ofEpochMilli(now))
        .setCause(publication.cause().name())
        .setMakespan(own.getMakespan())
        .setTotalTardiness(own.getTotalTardiness())
        .setEnergy(own.getEnergy())
        .setEnergyCost(own.getEnergyCost())
        .setCarbon(own.getCarbon())
        .setPeakPower(own.getPeakPower())
        .setCurrency(shop.tariff().currency())
        .setFront(
            publication.front().stream()
                .limit(MOST_FRONT_POINTS)
                .map(point -> point(point, unit))
                .toList())
        .setListCount(lists.size())
        .setOperationCount(lists.stream().mapToInt(list -> list.getOperations().size()).sum())
        .setUnplanned(
            fitting(
                snapshot.unplanned().entrySet(),
                UNPLANNED_BYTES,
                lot -> lot.getKey() + lot.getValue(),
                lot ->
                    new UnplannedLot(
                        lot.getKey(),
                        lot.getValue(),
                        Objects.toString(publication.details().holders().get(lot.getKey()), null))))
        .setUnplannedCount(snapshot.unplanned().size())
        .setWip(snapshot.wip())
        .setWaitBreaches(
            fitting(
                breaches,
                BYTES_PER_OTHER_LIST,
                breach -> breach.step().lotId() + stepId(breach.step(), lots),
                breach ->
                    new BreachedWait(
                        breach.step().lotId(),
                        breach.step().step(),
                        unit.fromMillis((double) breach.waited()),
                        unit.fromMillis((double) breach.maxWait()),
                        stepId(breach.step(), lots))))
        .setWaitBreachCount(breaches.size())
        .setShortBatches(
            fitting(
                shortBatches,
                BYTES_PER_OTHER_LIST,
                run -> run.id() + run.machineId(),
                run ->
                    new ShortBatch(
                        run.id(),
                        run.machineId(),
                        Instant.ofEpochMilli(run.start()),
                        run.pieces(),
                        run.min())))
        .setShortBatchCount(shortBatches.size())
        .setBrokenPins(
            fitting(
                publication.brokenPins().entrySet(),
                BYTES_PER_OTHER_LIST,
                pin -> pin.getKey().lotId() + pin.getValue(),
                pin -> new UnkeptPin(pin.getKey().lotId(), pin.getKey().step(), pin.getValue())))
        .setAssumedDown(
            fitting(
                snapshot.assumedDown().entrySet(),
                BYTES_PER_OTHER_LIST,
                Map.Entry::getKey,
                outage ->
                    new AssumedOutage(outage.getKey(), Instant.ofEpochMilli(outage.getValue()))))
        .setPreference(new PreferenceShares(shares[0], shares[1], shares[2]))
        .setFrozenUntil(Instant.ofEpochMilli(now + shop.policy().freeze()))
        .setHorizonEnd(Instant.ofEpochMilli(publication.horizonEnd()))
        .setTimeUnit(ShopWriter.label(unit))
        .setEnergyUnit(shop.powerUnit().energySymbol())
        .setTimeZone(shop.zone().getId())
        .setClock(ShopWriter.label(shop.policy().clock()))
        .setPublishedAt(Instant.ofEpochMilli(wallTime))
        .setTookMillis(wallTime - publication.causedAt());
  }

  private static @Nullable String stepId(StepId step, Map<String, Lot> lots) {
    return requireNonNull(lots.get(step.lotId())).step(step.step()).id();
  }

  private static FrontPoint point(Objectives objectives, DurationUnit unit) {
    return new FrontPoint(
        unit.fromMillis((double) objectives.makespan()),
        unit.fromMillis(objectives.totalTardiness()),
        objectives.energy(),
        objectives.energyCost(),
        objectives.carbon(),
        objectives.peakPower());
  }

  private static <T, R> List<R> fitting(
      Collection<T> items, int bytes, Function<T, String> text, Function<T, R> record) {
    return SizeLimit.fitting(items, bytes, item -> text.apply(item).length(), record);
  }
}
