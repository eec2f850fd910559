package org.salpa.solver.rolling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.salpa.engine.flat.FlatShop;

/**
 * A dispatch policy: the settings of the {@link AtcRule}, and keys for some lots.
 *
 * @param keys by lot id, the slack that is added to the lot's own, in mean operations
 */
public record Salp(Map<RuleSetting, Double> settings, Map<String, Double> keys) {
  public static final Salp USUAL = plain(new double[RuleSetting.COUNT]);

  public Salp {
    settings = Map.copyOf(settings);
    keys = Map.copyOf(keys);
  }

  public double get(RuleSetting setting) {
    return requireNonNull(settings.get(setting));
  }

  public Salp with(RuleSetting setting, double value) {
    Map<RuleSetting, Double> changed = new HashMap<>(settings);
    changed.put(setting, value);
    return new Salp(changed, keys);
  }

  /** The rule alone. */
  static Salp plain(double[] position) {
    return new Salp(
        RuleSetting.ALL.stream()
            .collect(Collectors.toMap(setting -> setting, setting -> setting.in(position))),
        Map.of());
  }

  static Salp at(double[] position, FlatShop problem) {
    Map<String, Double> keys = new HashMap<>();
    for (int lot = 0; lot < problem.lotCount; lot++) {
      if (position[RuleSetting.COUNT + lot] != 0) {
        keys.put(problem.lots.get(lot).source.id(), position[RuleSetting.COUNT + lot]);
      }
    }
    return new Salp(plain(position).settings, keys);
  }

  /** The settings alone, as a search sees them. */
  double[] position() {
    double[] position = new double[RuleSetting.COUNT];
    settings.forEach((setting, value) -> position[setting.index()] = setting.positionOf(value));
    return position;
  }

  /** The settings, and then a key for each of the problem's lots. */
  double[] position(FlatShop problem) {
    double[] position = Arrays.copyOf(position(), RuleSetting.COUNT + problem.lotCount);
    keys.forEach(
        (id, key) -> {
          int lot = problem.lotNumber(id);
          if (lot >= 0) {
            position[RuleSetting.COUNT + lot] = key;
          }
        });
    return position;
  }

  /** With the least wait for the sake of energy. */
  public Salp ignoringEnergy() {
    return with(RuleSetting.ENERGY_WEIGHT, Double.MIN_NORMAL)
        .with(RuleSetting.PRICE_WAIT, Double.MIN_NORMAL)
        .with(RuleSetting.POWER_CAP, Double.MAX_VALUE / 2);
  }

  /** This salp, and others that wait less or more for the sake of energy. */
  public List<Salp> alongEnergy() {
    return DoubleStream.of(0, -4, 1.5, 3, 6)
        .mapToObj(
            steps -> {
              double[] position = position();
              position[RuleSetting.ENERGY_WEIGHT.index()] += steps;
              position[RuleSetting.PRICE_WAIT.index()] += steps;
              return steps == 0 ? this : new Salp(plain(position).settings, keys);
            })
        .toList();
  }
}
