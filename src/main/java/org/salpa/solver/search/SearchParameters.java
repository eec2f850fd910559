package org.salpa.solver.search;

/**
 * The constants that steer the searches of {@code imssa}. A share is of the budget, from 0 to 1.
 * Sizes count operations. Temperatures and distances are in mean durations. Each search's class
 * describes how it works.
 */
public record SearchParameters(
    Rounds rounds,
    Phases phases,
    Swarm swarm,
    Annealing annealing,
    RunAnnealing runAnnealing,
    TwoWay twoWay,
    Tabu tabu,
    Beam beam,
    Levelling levelling,
    Timing timing) {
  public static final SearchParameters DEFAULT =
      new SearchParameters(
          new Rounds(
              /* polish= */ 0.15,
              /* polishWhenSmall= */ 0.3,
              /* compromise= */ 0.1,
              /* leastEnergy= */ 0.05,
              /* mostEnergy= */ 0.6,
              /* peakShaving= */ 0.1,
              /* probes= */ 0.3,
              /* smallSize= */ 1000,
              /* startsWhenSmall= */ 5,
              /* evaluationsForStarts= */ 200),
          new Phases(
              /* sizeForAllSwarm= */ 5000,
              /* leastSwarm= */ 0.25,
              /* leastSwarmBeforeRuns= */ 0.05,
              /* mostSwarm= */ 0.9,
              /* swarmForMakespan= */ 0.08,
              /* laterHeat= */ 0.5),
          new Swarm(
              /* population= */ 8,
              /* neighbours= */ 16,
              /* archiveFood= */ 0.1,
              /* levyIndex= */ 1.5),
          new Annealing(
              new Cooling(0.8, 0.08, 400),
              /* jumps= */ 8,
              /* delays= */ 4,
              /* tailShifts= */ 43,
              /* lotShifts= */ 23,
              /* farthest= */ 25),
          new RunAnnealing(
              new Cooling(4, 0.3, 2000),
              /* polishHeat= */ 0.15,
              /* joins= */ 45,
              /* runMoves= */ 20,
              /* runExchanges= */ 15,
              /* lotShifts= */ 5,
              /* farthest= */ 6),
          new TwoWay(
              /* hot= */ 0.05,
              /* cold= */ 0.01,
              /* movesPerTurn= */ 200,
              /* farExchanges= */ 5,
              /* manyMachines= */ 2.5,
              /* shareWithFewMachines= */ 0.5),
          new Tabu(
              /* tenure= */ 4,
              /* tenurePerOperation= */ 0.7,
              /* farthest= */ 24,
              /* patience= */ 10_000),
          new Beam(
              /* share= */ 0.3,
              /* firstSoftness= */ 2,
              /* lastSoftness= */ 0.4,
              /* widening= */ 3,
              /* widest= */ 2_200,
              /* plansPerPass= */ 8,
              /* largeSize= */ 900,
              /* heatAfter= */ 0.4),
          new Levelling(
              /* gain= */ 0.8,
              /* retention= */ 0.97,
              /* roundsLedByLongWork= */ 100,
              /* roundsPerDecode= */ 16,
              /* patience= */ 6),
          new Timing(
              new Cooling(0.3, 0.03, 500),
              /* quenchFrom= */ 0.92,
              /* workHeat= */ 0.1,
              /* slides= */ 25,
              /* exchanges= */ 35,
              /* joins= */ 20,
              /* reach= */ 2,
              /* longestRun= */ 12));

  /**
   * How a whole search divides its budget.
   *
   * @param polish the share in which all threads carry on from the best plan of any
   * @param compromise the share for the plans between the ends of the front
   * @param leastEnergy the share for timing, before the preference's weight of energy is added
   * @param peakShaving of the share for timing, the part for decoding under power caps
   * @param probes of that share, the part that is over once the cheapest plan's length is known
   * @param smallSize up to it, a search soon settles on one order of lots, and so starts several
   *     times
   * @param evaluationsForStarts for each operation; with fewer, it starts once
   */
  public record Rounds(
      double polish,
      double polishWhenSmall,
      double compromise,
      double leastEnergy,
      double mostEnergy,
      double peakShaving,
      double probes,
      int smallSize,
      int startsWhenSmall,
      int evaluationsForStarts) {}

  /**
   * How one thread divides its budget between the swarm and the searches on operations.
   *
   * @param sizeForAllSwarm the swarm's share is the problem's size over this, since a large problem
   *     gains more from ordering lots
   * @param laterHeat scales the temperatures of a search that carries on from a good plan
   */
  public record Phases(
      double sizeForAllSwarm,
      double leastSwarm,
      double leastSwarmBeforeRuns,
      double mostSwarm,
      double swarmForMakespan,
      double laterHeat) {}

  /**
   * The salp swarm.
   *
   * @param neighbours of the food, tried after each move of the chain
   * @param archiveFood how often the leaders fly around another member of the archive than the best
   */
  public record Swarm(int population, int neighbours, double archiveFood, double levyIndex) {}

  /**
   * A geometric cooling schedule.
   *
   * @param ample with fewer moves than this for each operation, there is no time to cool from full
   *     heat
   */
  public record Cooling(double hot, double cold, double ample) {
    public double temperature(double progress) {
      return hot * Math.pow(cold / hot, progress);
    }

    /** From 0 to 1, how near this many moves for each operation are to ample. */
    public double sufficiency(double moves) {
      return Math.min(1, moves / ample);
    }
  }

  /**
   * Annealing on operations. The kinds of move count out of 100, and the rest exchange two lots.
   */
  public record Annealing(
      Cooling cooling, int jumps, int delays, int tailShifts, int lotShifts, double farthest) {}

  /** Annealing on runs. The kinds of move count out of 100, and the rest move one operation. */
  public record RunAnnealing(
      Cooling cooling,
      double polishHeat,
      int joins,
      int runMoves,
      int runExchanges,
      int lotShifts,
      double farthest) {}

  /**
   * Annealing from both ends of a plan.
   *
   * @param farExchanges out of 100 moves, those that exchange a lot with any other
   * @param manyMachines from this many identical machines for each operation on, the tabu search
   *     gets no share
   */
  public record TwoWay(
      double hot,
      double cold,
      int movesPerTurn,
      int farExchanges,
      double manyMachines,
      double shareWithFewMachines) {}

  /**
   * The tabu search.
   *
   * @param tenurePerOperation of the critical path, since a long one takes longer to get away from
   * @param farthest how many operations a move may pass
   * @param patience iterations without a better plan, before it returns to its best
   */
  public record Tabu(int tenure, double tenurePerOperation, int farthest, int patience) {}

  /**
   * The beam search.
   *
   * @param firstSoftness a station that needs this much less time counts e times less
   * @param widening from one pass to the next
   * @param largeSize above it, annealing cannot rebuild what full heat would melt, and takes {@code
   *     heatAfter}
   */
  public record Beam(
      double share,
      double firstSoftness,
      double lastSoftness,
      int widening,
      int widest,
      int plansPerPass,
      int largeSize,
      double heatAfter) {}

  /**
   * Levelling.
   *
   * @param gain how much of a disagreement is remembered
   * @param retention how much of the memory lasts a round
   * @param roundsLedByLongWork long operations find their places first; from about this round on,
   *     all count alike
   * @param patience decodes without a shorter plan, before it gives up
   */
  public record Levelling(
      double gain,
      double retention,
      double roundsLedByLongWork,
      int roundsPerDecode,
      int patience) {}

  /**
   * Timing for energy.
   *
   * @param quenchFrom from this share on it only descends, so that no operation is left adrift
   * @param workHeat how much the cost of work adds to the temperature, beside that of idling
   * @param slides out of 100 moves, those that keep the operation's place in its sequence
   * @param exchanges those in which two operations change places
   * @param joins those that put it beside another; the rest put it on any machine
   * @param longestRun the most back-to-back operations that slide together
   */
  public record Timing(
      Cooling cooling,
      double quenchFrom,
      double workHeat,
      int slides,
      int exchanges,
      int joins,
      double reach,
      int longestRun) {}
}
