package org.salpa.wire.records;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.salpa.avro.LatenessShare;
import org.salpa.avro.LotForecasts;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.Schedule;
import org.salpa.avro.StationQueue;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.Lateness;
import org.salpa.kpi.LatenessPart;
import org.salpa.kpi.QueueForecast;
import org.salpa.kpi.Visit;
import org.salpa.model.DurationUnit;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;
import org.salpa.replan.Publication;

/** What a plan means for each lot and each station, as records. */
final class ForecastRecords {
  private static final int LOTS_PER_PAGE = 500;
  private static final int PAGE_BYTES = 900_000;
  private static final int STATION_BYTES = 250_000;

  /**
   * {@link SizeLimit} counts text, and a lot's or a station's numbers take about as much as this.
   */
  private static final int CHARS_FOR_NUMBERS = 50;

  private final Publication publication;
  private final DurationUnit unit;

  ForecastRecords(Publication publication) {
    this.publication = publication;
    unit = publication.shop().timeUnit();
  }

  List<LotOutlook> lots(DeliveryForecast delivery) {
    Problem problem = publication.problem();
    Lateness lateness = new Lateness(problem, publication.plan(), publication.details().pasts());
    Map<String, String> runningOn = new HashMap<>();
    problem.fixed().forEach(operation -> runningOn.put(operation.lotId(), operation.machineId()));
    List<LotOutlook> lots = new ArrayList<>();
    for (DeliveryForecast.Forecast forecast : delivery.lots()) {
      Lot lot = forecast.lot();
      Long due = lot.due();
      Step next = lot.step(forecast.nextStep());
      List<LatenessPart> parts = lateness.of(lot);
      lots.add(
          new LotOutlook(
              lot.id(),
              forecast.nextStep(),
              lot.steps().size(),
              lot.weight(),
              Instant.ofEpochMilli(forecast.completion()),
              due == null ? null : Instant.ofEpochMilli(due),
              due == null ? null : unit.fromMillis((double) (forecast.completion() - due)),
              forecast.waitsMostAt(),
              unit.fromMillis((double) forecast.waitsThere()),
              next.id(),
              null,
              next.station(),
              runningOn.get(lot.id()),
              forecast.readyAt() > problem.now() ? Instant.ofEpochMilli(forecast.readyAt()) : null,
              parts.isEmpty()
                  ? null
                  : parts.stream()
                      .map(
                          part ->
                              new LatenessShare(
                                  part.cause().name(),
                                  part.stationId(),
                                  unit.fromMillis((double) part.time())))
                      .toList()));
    }
    return lots;
  }

  List<LotForecasts> pages(List<LotOutlook> lots) {
    List<List<LotOutlook>> pages = new ArrayList<>();
    int from = 0;
    do {
      List<LotOutlook> page =
          SizeLimit.fitting(
              lots.subList(from, Math.min(lots.size(), from + LOTS_PER_PAGE)),
              PAGE_BYTES,
              ForecastRecords::chars,
              lot -> lot);
      pages.add(page);
      from += page.size();
    } while (from < lots.size());
    return IntStream.range(0, pages.size())
        .mapToObj(
            page ->
                new LotForecasts(
                    publication.shop().id(),
                    publication.version(),
                    page,
                    pages.size(),
                    pages.get(page)))
        .toList();
  }

  void addQueues(Map<String, List<Visit>> visits, Schedule.Builder schedule) {
    QueueForecast queues =
        QueueForecast.of(
            publication.problem(),
            visits,
            Math.min(
                publication.shop().policy().horizon(), publication.plan().objectives().makespan()));
    schedule
        .setQueueStep(unit.fromMillis((double) queues.step()))
        .setStations(
            SizeLimit.fitting(
                queues.stations(),
                STATION_BYTES,
                at ->
                    at.station().id().length()
                        + StringUtils.length(at.station().area())
                        + CHARS_FOR_NUMBERS,
                at ->
                    new StationQueue(
                        at.station().id(),
                        at.station().area(),
                        at.wip(),
                        at.queue(),
                        publication.details().unplannedAt().getOrDefault(at.station().id(), 0))));
  }

  private static int chars(LotOutlook lot) {
    return CHARS_FOR_NUMBERS
        + Stream.concat(
                Stream.of(
                    lot.getLotId(),
                    lot.getWaitsMostAt(),
                    lot.getNextStepId(),
                    lot.getStationId(),
                    lot.getRunningOn()),
                requireNonNullElse(lot.getLatenessParts(), List.<LatenessShare>of()).stream()
                    .map(LatenessShare::getStationId))
            .mapToInt(StringUtils::length)
            .sum();
  }
}
