package org.salpa.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerState;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;

/**
 * Runs a line by a {@link Rule}, with no plan. A free machine takes the most urgent lot, and sets
 * up while that is still on its way. Work goes to the machines that are awake and frugal, so spare
 * ones stay asleep until a lot would otherwise wait.
 */
public final class RuleDispatcher implements Dispatcher {
  private record Match(Tool tool, Job job, double rank, double index, long lostTime) {}

  private static final Comparator<Tool> FRUGAL =
      Comparator.comparingDouble(tool -> tool.machine.power().processing());
  private static final Comparator<Match> BEST =
      Comparator.comparingDouble(Match::rank)
          .thenComparingDouble(Match::index)
          .thenComparingLong(Match::lostTime)
          .thenComparing(Match::tool, FRUGAL);

  private final Rule rule;
  private final Shop shop;
  private final long meanDuration;

  /** The lots for which machines are being set up. */
  private final Map<Tool, Job> claims = new HashMap<>();

  public RuleDispatcher(Rule rule, Scenario scenario) {
    this.rule = rule;
    shop = scenario.shop();
    meanDuration = scenario.meanDuration();
  }

  @Override
  public void direct(Bay bay, Line line) {
    List<Job> waiting = new ArrayList<>(bay.queue);
    for (Tool tool : bay.tools) {
      Job claimed = claims.get(tool);
      if (claimed != null && tool.is(PowerState.SETUP)) {
        waiting.remove(claimed);
      } else if (claimed != null) {
        claims.remove(tool);
        if (canTake(tool, claimed, line)) {
          take(tool, claimed, line);
          waiting.remove(claimed);
        }
      }
    }
    for (Match match = best(bay, waiting, line); match != null; match = best(bay, waiting, line)) {
      take(match.tool, match.job, line);
      waiting.remove(match.job);
    }
    List<Tool> spare = new ArrayList<>(bay.tools.stream().sorted(FRUGAL).toList());
    waiting.forEach(job -> provideFor(job, spare, line));
    spare.forEach(tool -> runTimer(tool, line));
  }

  private @Nullable Match best(Bay bay, List<Job> waiting, Line line) {
    Match best = null;
    for (Tool tool : bay.tools) {
      for (int i = 0; tool.is(PowerState.IDLE) && i < waiting.size(); i++) {
        Job job = waiting.get(i);
        if (canTake(tool, job, line)) {
          long lost =
              tool.setupFor(job.step()) + job.step().durationOn(tool.id()) - job.step().duration();
          Match match =
              new Match(
                  tool,
                  job,
                  rule.rank(job),
                  rule.index(job, lost, line.now(), shop.transportTime(), meanDuration),
                  lost);
          best = best == null || BEST.compare(match, best) < 0 ? match : best;
        }
      }
    }
    return best;
  }

  private static boolean canTake(Tool tool, Job job, Line line) {
    if (!tool.is(PowerState.IDLE) || !job.step().allows(tool.id())) {
      return false;
    }
    return isTime(job.readyAt - tool.setupFor(job.step()), tool.bay, line)
        && tool.hasTimeFor(job.step(), line.now());
  }

  private void take(Tool tool, Job job, Line line) {
    if (tool.setupFor(job.step()) == 0) {
      line.start(tool, job);
    } else {
      claims.put(tool, job);
      line.setUp(tool, job.step());
    }
  }

  /** Sets a machine aside for a lot that has none, waking one if need be. */
  private void provideFor(Job job, List<Tool> spare, Line line) {
    Tool tool =
        Stream.of(PowerState.IDLE, PowerState.WAKE, PowerState.SLEEP)
            .flatMap(state -> spare.stream().filter(each -> each.is(state)))
            .filter(each -> job.step().allows(each.id()) && each.hasTimeFor(job.step(), line.now()))
            .findFirst()
            .orElse(null);
    if (tool == null) {
      return;
    }
    long lead = tool.machine.power().wakeTime() + tool.setupFor(job.step());
    // A lot that is on its way holds the machine; one whose release is far off does not.
    if (isTime(job.readyAt - Math.max(lead, shop.transportTime()), tool.bay, line)) {
      spare.remove(tool);
      if (tool.is(PowerState.SLEEP) && isTime(job.readyAt - lead, tool.bay, line)) {
        line.wake(tool);
      }
    }
  }

  private void runTimer(Tool tool, Line line) {
    PowerRating power = tool.machine.power();
    double saved = power.idle() - power.whileAsleep();
    if (tool.is(PowerState.IDLE) && saved > 0 && Double.isFinite(rule.sleepAfter())) {
      double wakeTime = (double) power.wakeTime();
      double wakingExtra =
          power.wakeEnergy() * (double) shop.powerUnit().periodMillis() - power.idle() * wakeTime;
      double breakEven = wakeTime + Math.max(0, wakingExtra) / saved;
      if (isTime(tool.since + Math.round(rule.sleepAfter() * breakEven), tool.bay, line)) {
        line.sleep(tool);
      }
    }
  }

  /** Whether this time has come. If not, the bay is looked at again when it does. */
  private static boolean isTime(long time, Bay bay, Line line) {
    if (time > line.now()) {
      line.remind(bay, time);
    }
    return time <= line.now();
  }
}
