package org.salpa.solver.rolling;

import java.util.Arrays;
import org.salpa.energy.Calendar;
import org.salpa.energy.RateCurve;
import org.salpa.engine.LotState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.policy.Deadlines;
import org.salpa.engine.policy.DispatchRule;

/**
 * Apparent tardiness cost with setups, written as a time. An operation's priority, lowest first, is
 *
 * <pre>slack + key − a × ln(weight) + b × ln(duration) + c × time lost on this machine</pre>
 *
 * A lot with slack also waits for a machine that is awake or efficient, and for a lower price.
 */
public final class AtcRule implements DispatchRule {
  /** The slack of a lot without a due date, and the most of any. */
  private static final double MOST_SLACK = 0x1p40;

  /** More than any two deadlines differ by, and far less than they lead all other lots by. */
  private static final long AFTER_OPEN_LIMITS = 1L << 45;

  private static final double LEAST_WEIGHT = 1e-3;

  /** Energy breaks ties between machines even for a lot with no slack. */
  private static final double LEAST_ENERGY_WEIGHT = 1e-3;

  /**
   * Slack is measured against this share of the work left, since later steps will want some too.
   */
  private static final double USUAL_SLACK = 0.05;

  private static final double MOST_SLACKS = 4;

  /** A setting for energy adds its square over this to the wait, so a high one overrides slack. */
  private static final double BEYOND_SLACK = 40;

  /** A key of this many mean operations makes a lot wait e times as long for a fuller batch. */
  private static final double KEY_PER_PATIENCE = 2;

  private final boolean expectsArrivals;
  private final double meanDuration;
  private final long horizon;
  private final Deadlines deadlines;
  private final Calendar workingHours;
  private final RateCurve rates;
  private final double typicalRate;

  /** By station, what its work draws, as a share of the highest-power station's. */
  private final double[] relativePower;

  private final CapRange caps;

  private double[] position = {};
  private double powerCap;
  private double flowFactor;
  private double weightLead;
  private double shortLead;
  private double lossAversion;
  private double priceWait;
  private Settings settings = new Settings(0, 0, 0, 0, 0, 0, 0);

  public AtcRule(FlatShop problem, boolean expectsArrivals, Salp salp) {
    this.expectsArrivals = expectsArrivals;
    meanDuration = (double) problem.meanDuration();
    horizon = problem.source.shop().policy().horizon();
    deadlines = new Deadlines(problem);
    workingHours = problem.workingHours;
    rates = problem.machines.rates;
    typicalRate = rates.typical();
    relativePower = problem.machines.leastWorkPower();
    double most = Arrays.stream(relativePower).max().orElse(0);
    Arrays.setAll(relativePower, station -> most > 0 ? relativePower[station] / most : 0);
    caps = CapRange.of(problem, expectsArrivals);
    adopt(salp.position(problem));
  }

  /** The position must not change while it is in use. */
  void adopt(double[] other) {
    position = other;
    flowFactor = RuleSetting.FLOW_FACTOR.in(other);
    weightLead = meanDuration * RuleSetting.WEIGHT_LEAD.in(other);
    shortLead = meanDuration * RuleSetting.SHORT_LEAD.in(other);
    lossAversion = RuleSetting.LOSS_AVERSION.in(other);
    priceWait = RuleSetting.PRICE_WAIT.in(other);
    powerCap = caps.capAt(other);
    settings =
        new Settings(
            RuleSetting.PATIENCE.in(other),
            RuleSetting.ENERGY_WEIGHT.in(other),
            RuleSetting.EMPTINESS_WEIGHT.in(other),
            RuleSetting.FILL_WAIT.in(other),
            RuleSetting.SPARE_ROOM.in(other),
            RuleSetting.MIN_BATCH_WAIT.in(other),
            RuleSetting.HOLD_BACK.in(other));
  }

  @Override
  public long priority(LotState lot, long now) {
    long urgent = deadlines.priority(lot);
    if (urgent != Deadlines.NONE) {
      // A limit that is already lost must not cost the others theirs.
      return urgent + (lot.latestStart() < now ? AFTER_OPEN_LIMITS : 0);
    }
    double weight = lot.lot.weight;
    double index =
        slack(lot, now)
            + meanDuration * key(lot)
            + shortLead * lot.task.logDuration
            - (weight == 1 ? 0 : weightLead * Math.log(Math.max(LEAST_WEIGHT, weight)));
    if (lot.lot.due == FlatShop.NEVER) {
      // Long routes first make a short plan, but on a line that is fed they would starve the rest.
      index += expectsArrivals ? (double) (lot.waitingSince() - now) : -timeLeft(lot);
    }
    return (long) index;
  }

  @Override
  public double penalty(LotState lot, long timeLost) {
    return lossAversion * (double) timeLost;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public boolean ages() {
    return true;
  }

  @Override
  public boolean looksAhead() {
    return true;
  }

  @Override
  public double urgency(LotState lot, long now) {
    return lot.lot.weight * Math.exp(-(slack(lot, now) + meanDuration * key(lot)) / weightLead);
  }

  @Override
  public boolean expectsArrivals() {
    return expectsArrivals;
  }

  @Override
  public double energyWeight(LotState lot, long now) {
    double slacks = spareTime(lot, now) / (meanDuration + USUAL_SLACK * timeLeft(lot));
    double weight = settings.energyWeight();
    // Squared, so that lots gain slack where work costs little, and spend it where work costs much.
    double relativeCost = relativeCost(lot, now);
    return LEAST_ENERGY_WEIGHT
        + weight
            * (relativeCost * relativeCost * Math.min(MOST_SLACKS, slacks) + weight / BEYOND_SLACK);
  }

  @Override
  public double powerCap() {
    return powerCap;
  }

  @Override
  public double batchPatience(LotState lot) {
    return Math.exp(Math.min(RuleSetting.REACH, key(lot) / KEY_PER_PATIENCE))
        / Math.max(1, lot.lot.weight);
  }

  /** Waits for the first lower rate that is worth it, but never beyond the dispatch lists. */
  @Override
  public long queuesFrom(LotState lot, long now) {
    if (rates.isFlat() || now > lot.readyAt || deadlines.priority(lot) != Deadlines.NONE) {
      return now;
    }
    double longest =
        Math.min(spareTime(lot, now), MOST_SLACKS * timeLeft(lot))
            + (double) horizon * priceWait * priceWait / BEYOND_SLACK;
    double willing = priceWait * relativePower[lot.task.station] * longest;
    double rate = rates.mean(now, now + lot.task.duration);
    for (long change = rates.nextChange(now);
        change < horizon && (double) (change - now) <= Math.min(longest, willing);
        change = rates.nextChange(change)) {
      double saving = rate - rates.mean(change, change + lot.task.duration);
      if ((double) (change - now) * Math.abs(rate) < willing * saving) {
        return change;
      }
    }
    return now;
  }

  /**
   * What a lot's work costs here and now, against the highest-power station's at the typical rate.
   */
  private double relativeCost(LotState lot, long now) {
    double rate = Math.max(0, rates.mean(now, now + lot.task.duration));
    return typicalRate > 0 ? relativePower[lot.task.station] * rate / typicalRate : 0;
  }

  /** The slack that a lot may spend on saving energy. */
  private double spareTime(LotState lot, long now) {
    return deadlines.priority(lot) != Deadlines.NONE
        ? 0
        : Math.max(0, slack(lot, now) + meanDuration * key(lot)) / Math.max(1, lot.lot.weight);
  }

  private double slack(LotState lot, long now) {
    return Math.max(
        0, Math.min(MOST_SLACK, (double) timeUntilDue(lot, now) - flowFactor * timeLeft(lot)));
  }

  private long timeUntilDue(LotState lot, long now) {
    long due = lot.lot.due;
    return due == FlatShop.NEVER || due <= now ? due - now : workingHours.workingTime(now, due);
  }

  /** A lot that came after the problem has none. */
  private double key(LotState lot) {
    int index = RuleSetting.COUNT + lot.number;
    return index < position.length ? position[index] : 0;
  }

  private static double timeLeft(LotState lot) {
    return (double) (lot.task.duration + lot.workAfter);
  }
}
