package org.salpa.energy;

import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;

/**
 * Prices one machine's time along a {@link RateCurve}, and decides when it sleeps: through a whole
 * stretch without work, if it can wake in time and that costs less than idling.
 *
 * <p>Times count from the problem's now. Nothing here allocates, so the search can call it.
 */
public final class MachineMeter {
  /** Hears what the machine does, stretch by stretch. */
  @FunctionalInterface
  public interface Trace {
    Trace NONE = (state, from, to) -> {};

    void add(PowerState state, long from, long to);
  }

  private final RateCurve rates;
  private final Calendar calendar;
  private final boolean onCall;
  private final boolean canSleep;
  private final boolean startsAsleep;
  private final long readyAt;
  private final double processing;
  private final double idle;
  private final double asleep;
  private final long wakeTime;
  private final long wakeMargin;
  private final double wakeEnergy;
  private final long breakEven;

  public MachineMeter(Problem problem, Machine machine, Calendar calendar, RateCurve rates) {
    PowerRating power = machine.power();
    double period = (double) problem.shop().powerUnit().periodMillis();
    this.rates = rates;
    this.calendar = calendar;
    onCall = problem.readiness().onCall().contains(machine.id());
    canSleep = power.canSleep() && !onCall;
    startsAsleep = problem.condition(machine).asleep();
    readyAt = problem.condition(machine).readyIn(problem.now());
    processing = power.processing() / period;
    idle = power.idle() / period;
    asleep = power.whileAsleep() / period;
    wakeTime = power.wakeTime();
    wakeMargin = problem.readiness().wakeMargin();
    wakeEnergy = power.wakeEnergy();
    breakEven = power.breakEven(problem.shop().powerUnit());
  }

  public Calendar calendar() {
    return calendar;
  }

  public boolean maySleep() {
    return canSleep || startsAsleep;
  }

  /** See {@link Readiness#onCall}. */
  public boolean isOnCall() {
    return onCall;
  }

  public boolean startsAsleep() {
    return startsAsleep;
  }

  /** What it draws at work beyond what it would draw asleep, for each millisecond. */
  public double workBeyondSleep() {
    return processing - asleep;
  }

  /** What it draws at work beyond what it would draw idle, for each millisecond. */
  public double workBeyondIdle() {
    return processing - idle;
  }

  /** What it draws idle beyond what it would draw asleep, for each millisecond. */
  public double idleBeyondSleep() {
    return idle - asleep;
  }

  /** The least that this time costs: asleep, or idle if the machine cannot sleep. */
  public double resting(long from, long to) {
    return draw(PowerState.SLEEP, asleep, from, to, Trace.NONE);
  }

  /** See {@link PowerRating#breakEven}. */
  public long breakEven() {
    return breakEven;
  }

  /** What a millisecond of work costs beyond idling, at the rate that holds now. */
  public double surcharge() {
    return workBeyondIdle() * rates.mean(0, 0);
  }

  /** The size of what a millisecond of idling costs, at the curve's typical rate. */
  public double idling() {
    return idle * rates.typical();
  }

  /**
   * An operation and the gap before it, on a machine that has lots in it until {@code emptyAt}. It
   * draws its power once, however many lots that is.
   */
  public double run(long emptyAt, long start, long end, long setup, Trace trace) {
    double cost = start < emptyAt ? 0 : gap(emptyAt, start, setup, trace);
    long from = Math.max(start, emptyAt);
    if (end > from) {
      cost += draw(PowerState.PROCESSING, processing, from, end, trace);
    }
    return cost;
  }

  /** A setup runs as late as it fits before its operation. */
  public long setupStart(long operationStart, long setup) {
    return calendar.latestFit(operationStart, setup);
  }

  private double gap(long from, long to, long setup, Trace trace) {
    if (setup == 0) {
      return rest(from, to, true, trace);
    }
    long setupStart = setupStart(to, setup);
    // A cascading tool may do all or part of its setup before it is empty.
    long setupEnd = Math.max(from, calendar.end(setupStart, setup));
    double cost = setupStart < from ? 0 : rest(from, setupStart, true, trace);
    return cost
        + draw(PowerState.SETUP, idle, Math.max(from, setupStart), setupEnd, trace)
        + rest(setupEnd, to, true, trace);
  }

  /** A state that lasts through pauses, in which the machine draws nothing. */
  private double draw(PowerState state, double power, long start, long end, Trace trace) {
    if (!calendar.hasPauses()) {
      trace.add(state, start, end);
      return power * rates.area(start, end);
    }
    Closures pauses = calendar.pauses();
    double area = 0;
    for (long from = pauses.reopening(start); from < end; ) {
      long to = Math.min(end, pauses.nextStart(from));
      trace.add(state, from, to);
      area += rates.area(from, to);
      from = pauses.reopening(to);
    }
    return power * area;
  }

  /** What it uses in this state between two times. A waking is taken to be whole. */
  public double energy(PowerState state, long from, long to) {
    return switch (state) {
      case PROCESSING -> processing * (double) (to - from);
      case IDLE, SETUP -> idle * (double) (to - from);
      case SLEEP -> asleep * (double) (to - from);
      case WAKE -> wakeEnergy;
    };
  }

  /** The time from the machine's last operation to the plan's end. */
  public double tail(long from, long planEnd, Trace trace) {
    return rest(from, planEnd, false, trace);
  }

  private double rest(long start, long end, boolean awakeAfter, Trace trace) {
    if (calendar.isAlwaysOpen()) {
      return stretch(start, end, awakeAfter, trace);
    }
    Closures closures = calendar.closures();
    double cost = 0;
    long from = start;
    for (long closure = closures.nextStart(from);
        closure < end;
        closure = closures.nextStart(from)) {
      // A machine comes out of a closure awake, so a sleep that runs into one needs no waking.
      cost += stretch(from, closure, false, trace);
      from = closures.nextEnd(from);
    }
    return cost + stretch(from, end, awakeAfter, trace);
  }

  private double stretch(long from, long to, boolean awakeAfter, Trace trace) {
    if (from >= readyAt || from >= to) {
      return idleOrSleep(from, to, awakeAfter, trace);
    }
    // A setup or a waking is under way.
    long ready = Math.min(readyAt, to);
    trace.add(PowerState.IDLE, from, ready);
    return idle * rates.area(from, ready) + idleOrSleep(ready, to, awakeAfter, trace);
  }

  private double idleOrSleep(long from, long to, boolean awakeAfter, Trace trace) {
    boolean alreadyAsleep = startsAsleep && from == 0;
    if (to <= from && !(alreadyAsleep && awakeAfter && to == from)) {
      return 0;
    }
    double idling = idle * rates.area(from, to);
    long awakeAt = Math.min(to, Math.max(from + wakeTime, to - wakeMargin));
    long sleepEnd = awakeAfter ? awakeAt - wakeTime : to;
    if (alreadyAsleep || (canSleep && sleepEnd > from)) {
      double sleeping =
          asleep * rates.area(from, sleepEnd)
              + (awakeAfter
                  ? wakeEnergy * rates.mean(sleepEnd, awakeAt) + idle * rates.area(awakeAt, to)
                  : 0);
      if (alreadyAsleep || sleeping < idling) {
        trace.add(PowerState.SLEEP, from, sleepEnd);
        if (awakeAfter) {
          trace.add(PowerState.WAKE, sleepEnd, awakeAt);
          if (awakeAt < to) {
            trace.add(PowerState.IDLE, awakeAt, to);
          }
        }
        return sleeping;
      }
    }
    trace.add(PowerState.IDLE, from, to);
    return idling;
  }
}
