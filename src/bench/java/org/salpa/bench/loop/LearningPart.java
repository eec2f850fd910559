package org.salpa.bench.loop;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.Expectation;
import org.salpa.model.DurationUnit;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;
import org.salpa.replan.Publication;
import org.salpa.replan.Search;
import org.salpa.replan.StepwiseReplanner;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Line;
import org.salpa.simulation.Scenario;

/** How far off the lots' completion forecasts are when one station is slower than its model. */
public final class LearningPart implements Part {
  private static final double SLOWER = 1.3;
  private static final long EVALUATIONS = 100;
  private static final long TICK = Duration.ofSeconds(30).toMillis();
  private static final long HOUR = Duration.ofHours(1).toMillis();

  /** Forecasts count after this, and up to this long before the end, so that their lots finish. */
  private static final long MARGIN = Duration.ofDays(1).toMillis();

  private record Forecast(String lotId, long planned, long expected) {}

  /** Mean absolute errors, in minutes. */
  private record Errors(double planned, double expected) {}

  @Override
  public void run(Bench bench, Report report) throws IOException {
    int seeds = bench.quick() ? 2 : 4;
    long length = Duration.ofDays(bench.quick() ? 3 : 4).toMillis();
    report.text(
        "Mean absolute errors in minutes, over seeds 1-%d, with standard errors.".formatted(seeds));
    Scenario line = ArrayLine.steady(LoopPart.START);
    Table table = new Table("slow station", "learning", "expectedCompletion", "completion");
    for (String station : List.of("PHOTO", "CVD", "")) {
      Map<Boolean, Double> means = new HashMap<>();
      for (boolean learn : List.of(false, true)) {
        Shop model = understated(line.shop(), station).with(line.shop().policy().learning(learn));
        List<Errors> errors =
            LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> follow(line, model, seed, length))
                .toList();
        table.add(
            station.isEmpty() ? "none" : station,
            learn ? "on" : "off",
            mean(errors, Errors::expected),
            mean(errors, Errors::planned));
        report.progress(
            "%s, learning %b: %s".formatted(station, learn, mean(errors, Errors::expected)));
        means.put(learn, errors.stream().mapToDouble(Errors::expected).average().orElseThrow());
      }
      double share = requireNonNull(means.get(true)) / requireNonNull(means.get(false));
      if (!station.isEmpty()) {
        report.target(
            "learning halves the forecasts' error where " + station + " is slow",
            "%.0f%% of the error is left".formatted(100 * share),
            share <= 0.5);
      }
    }
    report.table("learning", "The error of each hour's forecasts.", table);
  }

  /** The line follows the plans that are made from this model, and not from its own. */
  private static Errors follow(Scenario truth, Shop model, long seed, long length) {
    StepwiseReplanner replanner =
        new StepwiseReplanner(
            StepwiseReplanner.Effort.perHalfHour(EVALUATIONS, seed), Search::run, plan -> {});
    Map<String, Long> completions = new HashMap<>();
    Line line =
        new Line(
            truth,
            seed,
            event -> {
              replanner.apply(
                  event instanceof ModelChange ? new ModelChange(model, event.time(), 0) : event,
                  event.time());
              if (event instanceof LotReport report
                  && report.type() == LotReport.Type.FINISHED
                  && replanner
                      .floor()
                      .isDone(requireNonNull(replanner.floor().lot(report.lotId())))) {
                completions.put(report.lotId(), report.time());
              }
            });
    List<Forecast> forecasts = new ArrayList<>();
    long forecastAt = truth.start() + MARGIN;
    for (long now = truth.start(); now < truth.start() + length; now += TICK) {
      line.advanceTo(now);
      Publication plan = replanner.replan(now).orElse(null);
      if (plan != null) {
        line.follow(plan.listed(), plan.sleeps());
        line.advanceTo(now);
        if (now >= forecastAt && now < truth.start() + length - MARGIN) {
          forecasts.addAll(forecasts(plan));
          forecastAt += HOUR;
        }
      }
    }
    forecasts.removeIf(forecast -> !completions.containsKey(forecast.lotId));
    ToDoubleFunction<ToLongFunction<Forecast>> error =
        time ->
            DurationUnit.MINUTES.fromMillis(
                forecasts.stream()
                    .mapToLong(
                        each ->
                            Math.abs(
                                time.applyAsLong(each)
                                    - requireNonNull(completions.get(each.lotId))))
                    .average()
                    .orElseThrow());
    return new Errors(
        error.applyAsDouble(Forecast::planned), error.applyAsDouble(Forecast::expected));
  }

  private static List<Forecast> forecasts(Publication plan) {
    Expectation expected = plan.expectation().orElseThrow();
    return DeliveryForecast.of(plan.snapshot(), plan.plan()).lots().stream()
        .map(lot -> new Forecast(lot.lot().id(), lot.completion(), expected.completion(lot)))
        .toList();
  }

  private static Shop understated(Shop shop, String station) {
    List<Route> routes =
        shop.routes().stream()
            .map(
                route ->
                    new Route(
                        route.id(),
                        route.steps().stream()
                            .map(step -> step.station().equals(station) ? faster(step) : step)
                            .toList()))
            .toList();
    return shop.withRoutes(routes);
  }

  private static Step faster(Step step) {
    Map<String, Long> times = new HashMap<>(step.durationByMachine());
    times.replaceAll((machine, time) -> Math.round((double) time / SLOWER));
    return step.withTimes(Math.round((double) step.duration() / SLOWER), times, 0);
  }

  private static String mean(List<Errors> errors, ToDoubleFunction<Errors> figure) {
    DescriptiveStatistics values =
        new DescriptiveStatistics(errors.stream().mapToDouble(figure).toArray());
    return "%.0f ± %.0f"
        .formatted(values.getMean(), values.getStandardDeviation() / Math.sqrt(errors.size()));
  }
}
