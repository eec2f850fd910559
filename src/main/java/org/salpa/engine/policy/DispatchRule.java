package org.salpa.engine.policy;

import org.salpa.engine.LotState;

/** Ranks the lots that wait at a station, for a {@link RulePolicy}. */
public interface DispatchRule {
  /**
   * What a rule will wait for.
   *
   * @param patience how long a lot waits for a busy machine, to save a unit of machine time
   * @param energyWeight how long it waits, to save another machine a unit of idling or its waking
   * @param emptinessWeight how much of a batch's unused time counts as time lost
   * @param fillWait how long an empty batch waits for more lots, in its own durations; a fuller one
   *     waits less
   * @param spareRoom the share of a batch that may stay empty without any such wait
   * @param minBatchWait how long a batch below its minimum waits, in its own durations
   * @param holdBack a lot is held before a queue-time limit while it would queue for more than the
   *     limit allows, divided by this; 0 for never
   */
  record Settings(
      double patience,
      double energyWeight,
      double emptinessWeight,
      double fillWait,
      double spareRoom,
      double minBatchWait,
      double holdBack) {
    public static final double USUAL_HOLD_BACK = 1.3;
  }

  /** The lowest goes first. */
  long priority(LotState lot, long now);

  /** What it adds to a priority to lose this much machine time. */
  double penalty(LotState lot, long timeLost);

  Settings settings();

  /** Whether the order of waiting lots changes as time passes. */
  boolean ages();

  /**
   * Whether more lots may come than the engine has, so that the last batch is worth filling too.
   */
  default boolean expectsArrivals() {
    return true;
  }

  /** Whether a free machine may be kept for a lot that is about to arrive. */
  default boolean looksAhead() {
    return false;
  }

  /** The weighted tardiness that a unit of delay adds to a lot, for a rule that looks ahead. */
  default double urgency(LotState lot, long now) {
    return 0;
  }

  /** Whether a lot may wait for the sake of energy at this station. */
  default boolean savesEnergyAt(int station) {
    return settings().energyWeight() > 0;
  }

  /** This lot's own {@link Settings#energyWeight}. */
  default double energyWeight(LotState lot, long now) {
    return settings().energyWeight();
  }

  /** The most that the shop should draw, in its unit of power. See {@link PowerCap}. */
  default double powerCap() {
    return Double.POSITIVE_INFINITY;
  }

  /** How many times the usual wait for a fuller batch this lot accepts. */
  default double batchPatience(LotState lot) {
    return 1;
  }

  /** Until when a lot that reaches its station stays out of the queue. */
  default long queuesFrom(LotState lot, long now) {
    return now;
  }

  /**
   * Where a priority stands among the usual ones, from 0 to 1. A good guess only makes the queues
   * faster.
   */
  default double percentile(long priority) {
    return 0;
  }
}
