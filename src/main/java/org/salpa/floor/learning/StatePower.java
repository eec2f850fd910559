package org.salpa.floor.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.floor.Calibration;
import org.salpa.floor.meter.MeteredEnergy;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;

/**
 * Fits one machine's power in each state to its meter. A reading's interval often spans several
 * states, so this is a regression on their shares of the time.
 */
final class StatePower {
  private static final List<PowerState> STATES =
      List.of(PowerState.PROCESSING, PowerState.IDLE, PowerState.SLEEP);
  private static final List<Calibration.Figure> FIGURES =
      List.of(
          Calibration.Figure.PROCESSING_POWER,
          Calibration.Figure.IDLE_POWER,
          Calibration.Figure.SLEEP_POWER);
  private static final int REWEIGHTINGS = 20;

  /** A state is fitted once it has filled this many intervals. */
  private static final double LEAST_SHARE = 2;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(double[] shares, double power) {}

  private final double[] rated;
  private final double[] power;
  private final double[] variance = new double[STATES.size()];
  private final List<Row> rows = new ArrayList<>();
  private final List<Calibration.Deviation> deviations = new ArrayList<>();
  private final PowerRating rating;

  StatePower(
      String stationId, Machine machine, PowerUnit unit, List<MeteredEnergy.Stretch> stretches) {
    PowerRating model = machine.power();
    rated = new double[] {model.processing(), model.idle(), model.whileAsleep()};
    power = rated.clone();
    stretches.stream().filter(MeteredEnergy.Stretch::wasUp).forEach(each -> add(each, unit));
    double[] learned = rated.clone();
    estimates()
        .forEach(
            (state, estimate) -> {
              boolean planned = STATES.get(state) != PowerState.SLEEP || model.canSleep();
              if (planned && estimate.value() >= 0 && estimate.differsFrom(rated[state])) {
                learned[state] = estimate.value();
                deviations.add(
                    new Calibration.Deviation(
                        FIGURES.get(state),
                        stationId,
                        machine.id(),
                        null,
                        rated[state],
                        estimate.value(),
                        estimate.samples()));
              }
            });
    rating =
        new PowerRating(
            learned[0],
            learned[1],
            model.canSleep() ? learned[2] : null,
            model.wakeTime(),
            model.wakeEnergy());
  }

  PowerRating rating() {
    return rating;
  }

  List<Calibration.Deviation> deviations() {
    return deviations;
  }

  /** Time in which the machine wakes is of no use, since its energy is not a matter of time. */
  private void add(MeteredEnergy.Stretch stretch, PowerUnit unit) {
    Double energy = stretch.energy();
    List<PowerSpan> spans = energy == null ? stretch.rated().subList(0, 1) : stretch.rated();
    if (spans.stream().anyMatch(span -> !STATES.contains(span.state()))) {
      return;
    }
    double length = (double) stretch.length();
    double[] shares = new double[STATES.size()];
    spans.forEach(
        span ->
            shares[STATES.indexOf(span.state())] +=
                energy == null ? 1 : (double) (span.end() - span.start()) / length);
    rows.add(
        new Row(
            shares,
            energy == null
                ? stretch.from().value()
                : energy * (double) unit.periodMillis() / length));
  }

  /** Least absolute deviations find the outliers, and least squares then fit the rest. */
  private Map<Integer, Estimate> estimates() {
    double size = rows.stream().mapToDouble(Row::power).average().orElse(0);
    if (size == 0 || !fit(row -> 1)) {
      return Map.of();
    }
    for (int i = 0; i < REWEIGHTINGS; i++) {
      fit(row -> 1 / Math.max(size / 1000, Math.abs(residual(row))));
    }
    double limit = Estimate.outlierLimit(rows.stream().mapToDouble(this::residual).toArray(), size);
    rows.removeIf(row -> Math.abs(residual(row)) > limit);
    int[] states = fittedStates();
    if (rows.size() <= states.length || !fit(row -> 1)) {
      return Map.of();
    }
    double noise =
        rows.stream().mapToDouble(row -> residual(row) * residual(row)).sum()
            / (rows.size() - states.length);
    Map<Integer, Estimate> estimates = new TreeMap<>();
    for (int state : states) {
      estimates.put(
          state, new Estimate(power[state], Math.sqrt(noise * variance[state]), rows.size()));
    }
    return estimates;
  }

  /** Weighted least squares. False if the readings cannot tell the states apart. */
  private boolean fit(ToDoubleFunction<Row> weights) {
    int[] states = fittedStates();
    if (states.length == 0) {
      return false;
    }
    double[][] products = new double[states.length][states.length];
    double[] gradient = new double[states.length];
    for (Row row : rows) {
      double weight = weights.applyAsDouble(row);
      for (int i = 0; i < states.length; i++) {
        gradient[i] += weight * row.shares[states[i]] * residual(row);
        for (int j = 0; j < states.length; j++) {
          products[i][j] += weight * row.shares[states[i]] * row.shares[states[j]];
        }
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(products), 1e-9 * products[0][0])
            .getSolver();
    if (!solver.isNonSingular()) {
      return false;
    }
    double[] change = solver.getInverse().operate(gradient);
    for (int i = 0; i < states.length; i++) {
      power[states[i]] += change[i];
      variance[states[i]] = solver.getInverse().getEntry(i, i);
    }
    return true;
  }

  private int[] fittedStates() {
    return IntStream.range(0, STATES.size())
        .filter(state -> rows.stream().mapToDouble(row -> row.shares[state]).sum() >= LEAST_SHARE)
        .toArray();
  }

  private double residual(Row row) {
    double fitted = 0;
    for (int state = 0; state < power.length; state++) {
      fitted += row.shares[state] * power[state];
    }
    return row.power - fitted;
  }
}
