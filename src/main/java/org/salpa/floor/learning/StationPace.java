package org.salpa.floor.learning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Calibration;

/**
 * What one station's runs say about its times. The whole station, single steps or single machines
 * may be off. The level that shows it most clearly is fitted first, and the others to what is left.
 * A factor is taken only if it clearly differs from 1.
 */
final class StationPace {
  private static final int REFITS = 4;

  private enum Level {
    STATION(60, 1.5),
    STEP(30, 1),
    MACHINE(30, 1);

    /** How many of a group's latest runs count. */
    final int runs;

    /** Of two explanations that are about as good, the one with a single factor wins. */
    final double preference;

    Level(int runs, double preference) {
      this.runs = runs;
      this.preference = preference;
    }

    @Nullable Object groupOf(RunSamples.Sample run) {
      return this == STATION ? this : this == STEP ? run.step() : run.machineId();
    }
  }

  private final String stationId;
  private final int usualQuantity;
  private final Map<Level, Map<Object, List<RunSamples.Sample>>> groups =
      new EnumMap<>(Level.class);

  /** In the order in which the levels were fitted. */
  private final Map<Level, Map<Object, Estimate>> factors = new LinkedHashMap<>();

  private final List<Calibration.Deviation> deviations = new ArrayList<>();

  StationPace(String stationId, Stream<RunSamples.Sample> runs) {
    this.stationId = stationId;
    List<RunSamples.Sample> samples =
        runs.sorted(Comparator.comparingLong(RunSamples.Sample::end).reversed()).toList();
    usualQuantity = samples.isEmpty() ? 1 : samples.get(0).quantity();
    for (Level level : Level.values()) {
      groups.put(level, group(samples, level));
    }
    for (Level level = clearest(); level != null; level = clearest()) {
      factors.put(level, fit(level));
    }
    for (int pass = 0; factors.size() > 1 && pass < REFITS; pass++) {
      factors.replaceAll((level, old) -> fit(level));
    }
    factors.forEach((level, found) -> found.forEach((group, by) -> describe(level, group, by)));
  }

  /** Empty if the model's times hold. */
  Optional<Calibration.Pace> pace() {
    return factors.values().stream().allMatch(Map::isEmpty)
        ? Optional.empty()
        : Optional.of(
            new Calibration.Pace(
                factorsOf(Level.STATION, Level.class).getOrDefault(Level.STATION, 1.0),
                factorsOf(Level.STEP, Calibration.RouteStep.class),
                factorsOf(Level.MACHINE, String.class),
                usualQuantity));
  }

  List<Calibration.Deviation> deviations() {
    return deviations;
  }

  private static Map<Object, List<RunSamples.Sample>> group(
      List<RunSamples.Sample> latestFirst, Level level) {
    Map<Object, List<RunSamples.Sample>> groups = new LinkedHashMap<>();
    for (RunSamples.Sample run : latestFirst) {
      Object group = level.groupOf(run);
      List<RunSamples.Sample> own =
          group == null ? null : groups.computeIfAbsent(group, unused -> new ArrayList<>());
      if (own != null && own.size() < level.runs) {
        own.add(run);
      }
    }
    groups.values().removeIf(own -> own.size() < Estimate.FEWEST_SAMPLES);
    return groups;
  }

  /** Of the levels that have not been fitted; null if none has anything to add. */
  private @Nullable Level clearest() {
    Level clearest = null;
    double best = 0;
    for (Level level : Level.values()) {
      if (factors.containsKey(level)) {
        continue;
      }
      for (Map.Entry<Object, Estimate> group : fit(level).entrySet()) {
        Estimate factor = group.getValue();
        // A factor that leaves many runs out as outliers explains only a part of its group.
        double explained = (double) factor.samples() / runsOf(level, group.getKey()).size();
        double clarity = level.preference * explained * factor.clarity(1);
        clearest = clarity > best ? level : clearest;
        best = Math.max(best, clarity);
      }
    }
    return clearest;
  }

  /** On top of the other levels' factors. */
  private Map<Object, Estimate> fit(Level level) {
    Map<Object, Estimate> found = new LinkedHashMap<>();
    requireNonNull(groups.get(level))
        .forEach(
            (group, runs) -> {
              Estimate factor =
                  Estimate.of(
                      runs.stream().mapToDouble(run -> run.ratio() / factor(run, level)).toArray());
              if (factor.differsFrom(1)) {
                found.put(group, factor);
              }
            });
    return found;
  }

  private double factor(RunSamples.Sample run, @Nullable Level leftOut) {
    double product = 1;
    for (Map.Entry<Level, Map<Object, Estimate>> level : factors.entrySet()) {
      Estimate factor = level.getValue().get(level.getKey().groupOf(run));
      product *= factor == null || level.getKey() == leftOut ? 1 : factor.value();
    }
    return product;
  }

  private <K> Map<K, Double> factorsOf(Level level, Class<K> group) {
    return factors.getOrDefault(level, Map.of()).entrySet().stream()
        .collect(
            Collectors.toMap(each -> group.cast(each.getKey()), each -> each.getValue().value()));
  }

  private List<RunSamples.Sample> runsOf(Level level, Object group) {
    return requireNonNull(requireNonNull(groups.get(level)).get(group));
  }

  /** By the mean time of the group's runs, unless its factor only takes back another level's. */
  private void describe(Level level, Object group, Estimate factor) {
    List<RunSamples.Sample> runs = runsOf(level, group);
    double model = runs.stream().mapToLong(RunSamples.Sample::model).average().orElseThrow();
    double planned =
        runs.stream()
            .mapToDouble(run -> (double) run.model() * factor(run, null))
            .average()
            .orElseThrow();
    if (Estimate.matters(planned, model)) {
      deviations.add(
          new Calibration.Deviation(
              Calibration.Figure.DURATION,
              stationId,
              group instanceof String machineId ? machineId : null,
              group instanceof Calibration.RouteStep step ? step : null,
              model,
              planned,
              factor.samples()));
    }
  }
}
