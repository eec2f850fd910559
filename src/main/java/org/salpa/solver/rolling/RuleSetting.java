package org.salpa.solver.rolling;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.salpa.engine.policy.DispatchRule;

/** The settings of the {@link AtcRule}. A search moves each along a logarithmic scale. */
public enum RuleSetting {
  /** How many times its time without queueing a lot is taken to need, in its slack. */
  FLOW_FACTOR(1.03, 0.06),
  /** The slack, in mean operations, that a lot of e times the weight is let off. */
  WEIGHT_LEAD(0.8, 1),
  /** The same for an operation that is e times shorter. */
  SHORT_LEAD(0.7, 1),
  /**
   * The slack that it takes to justify a unit of time lost to a setup, a slow machine or empty
   * room.
   */
  LOSS_AVERSION(80, 1),
  /** See {@link DispatchRule.Settings}, as for those below. */
  PATIENCE(0.05, 1.3),
  EMPTINESS_WEIGHT(0.1, 1),
  FILL_WAIT(2, 0.8),
  SPARE_ROOM(0.2, 0.4),
  MIN_BATCH_WAIT(3, 0.5),
  HOLD_BACK(DispatchRule.Settings.USUAL_HOLD_BACK, 0.1),
  ENERGY_WEIGHT(0.8, 1.1),
  /**
   * The share of its slack that a lot waits for energy that would be free, at the highest-power
   * station.
   */
  PRICE_WAIT(0.05, 1.2),
  /**
   * Under a demand charge, the most that the shop draws beyond its resting power, as a multiple of
   * what keeps up its bottleneck's pace. It comes last, since most searches leave it alone.
   */
  POWER_CAP(1, 0.04);

  static final List<RuleSetting> ALL = List.of(values());
  static final int COUNT = ALL.size();

  /** How many steps from the usual value a search may go. */
  static final double REACH = 4;

  private final double usual;
  private final double step;

  RuleSetting(double usual, double step) {
    this.usual = usual;
    this.step = step;
  }

  /** Its name in records, such as {@code flowFactor}. */
  public String label() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(part -> part.group(1).toUpperCase(Locale.ROOT));
  }

  /** Its value in a position that begins with all the settings. */
  double in(double[] position) {
    return usual * Math.exp(step * Math.max(-REACH, Math.min(REACH, position[index()])));
  }

  /** Its place in a position. */
  @SuppressWarnings("EnumOrdinal") // Positions are never stored.
  int index() {
    return ordinal();
  }

  double positionOf(double value) {
    return Math.log(value / usual) / step;
  }
}
