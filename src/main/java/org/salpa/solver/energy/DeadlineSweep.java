package org.salpa.solver.energy;

import java.util.function.LongConsumer;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.ParetoArchive.Member;
import org.salpa.solver.search.SearchContext;

/**
 * Seeks the cheapest plan for each of some deadlines. It builds plans for them while that pays, and
 * then times one after another. Each timing begins with the best plan that meets its deadline,
 * which is often the one before, so little work is left for it.
 */
public final class DeadlineSweep {
  /** The shares of the budget by which {@link LoadShifting} and {@link CheapestInsertion} end. */
  private static final double SHIFTING_UNTIL = 0.35;

  private static final double INSERTION_UNTIL = 0.9;

  /** A way of building is given up after this many plans in vain. Each gain earns it two more. */
  private static final int PATIENCE = 3;

  /** A plan this much longer than the shortest still has no waits of its own to speak of. */
  private static final double COMPACT = 1.02;

  /** With less than this many moves for each operation at a deadline, some are left out. */
  private static final double FEWEST_MOVES = 20;

  private final SearchContext context;
  private final long[] deadlines;

  /** Insertion has failed at this deadline, and so is not tried at tighter ones. */
  private long tooTight;

  /** The deadlines must rise. */
  public DeadlineSweep(SearchContext context, long... deadlines) {
    this.context = context;
    this.deadlines = deadlines;
  }

  public void run() {
    if (!context.problem.machines.rates.isFlat()) {
      build(SHIFTING_UNTIL, this::shiftLoad);
    }
    if (PlanLengths.spanFar(context.problem)) {
      CheapestInsertion insertion = new CheapestInsertion(context);
      build(INSERTION_UNTIL, deadline -> insert(insertion, deadline));
    }
    timeEach();
  }

  /** The longest deadline comes first, since it is the likeliest to gain. */
  private void build(double until, LongConsumer builder) {
    context.stage(until);
    int credit = PATIENCE;
    for (int index : Spread.order(deadlines.length)) {
      long deadline = deadlines[deadlines.length - 1 - index];
      if (credit > 0 && deadline > tooTight && !context.isStageOver()) {
        Timetable before = bestBy(deadline).solution();
        builder.accept(deadline);
        credit += bestBy(deadline).solution() == before ? -1 : 2;
      }
    }
  }

  private void shiftLoad(long deadline) {
    long shortest =
        context.elite.plans().best(member -> (double) member.score().makespan()).score().makespan();
    Member<Timetable> compact = bestBy(Math.min(deadline, (long) (COMPACT * (double) shortest)));
    LoadShifting shifting =
        new LoadShifting(
            context.problem,
            compact.solution(),
            deadline,
            context.goal.weighsTardiness(compact.score()));
    for (double ceiling : shifting.ceilings(compact.score().makespan())) {
      if (context.proceed()) {
        context.keep(shifting.under(ceiling));
      }
    }
  }

  private void insert(CheapestInsertion insertion, long deadline) {
    insertion.build(deadline).ifPresentOrElse(context::keep, () -> tooTight = deadline);
  }

  private void timeEach() {
    double from = context.spent();
    for (int done = 0; done < deadlines.length && context.spent() < 1; ) {
      double until =
          context.spent() + context.shareOf(FEWEST_MOVES / TimingSearch.MOVES_PER_EVALUATION);
      done =
          Math.max(done + 1, (int) (deadlines.length * Math.min(1, (until - from) / (1 - from))));
      context.stage(from + (1 - from) * done / deadlines.length);
      Member<Timetable> best = bestBy(deadlines[done - 1]);
      new TimingSearch(
              context, best.solution(), Math.max(deadlines[done - 1], best.score().makespan()))
          .run();
    }
  }

  /** A plan that breaks fewer limits drives all others from the archive, so it may be longer. */
  private Member<Timetable> bestBy(long deadline) {
    return context
        .elite
        .plans()
        .best(
            member ->
                member.score().makespan() <= deadline
                    ? context.goal.cost(member.score())
                    : Double.MAX_VALUE);
  }
}
