package org.salpa.solver.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The non-dominated solutions found so far, one for each score. A member's crowding is the number
 * of members within 1/20 of the archive's range of it in every objective.
 */
public final class ParetoArchive<T> {
  public record Member<T>(Score score, T solution) {}

  private static final int OBJECTIVES = 3;
  private static final double NEIGHBOURHOOD = 1.0 / 20;

  private final List<Member<T>> members = new ArrayList<>();

  /** A snapshot, oldest first. */
  public List<Member<T>> members() {
    return List.copyOf(members);
  }

  public int size() {
    return members.size();
  }

  /** Whether no member is as good as this score. */
  public boolean admits(Score score) {
    // The newest member is the likeliest to cover what the search finds next.
    for (int i = members.size() - 1; i >= 0; i--) {
      if (members.get(i).score.covers(score)) {
        return false;
      }
    }
    return true;
  }

  /** Adds a solution if the archive {@link #admits} it, and drops those that it dominates. */
  public void add(Score score, T solution) {
    if (admits(score)) {
      members.removeIf(member -> score.covers(member.score));
      members.add(new Member<>(score, solution));
    }
  }

  /** Draws a member by roulette on 1/crowding. */
  public Member<T> drawFood(RandomGenerator random) {
    double[] odds = crowding();
    Arrays.setAll(odds, i -> 1 / odds[i]);
    return members.get(roulette(odds, random));
  }

  /** Drops members by roulette on crowding, until the archive fits. */
  public void trim(int capacity, RandomGenerator random) {
    while (members.size() > capacity) {
      members.remove(roulette(crowding(), random));
    }
  }

  public List<Score> scores() {
    return members.stream().map(Member::score).toList();
  }

  public Member<T> best(ToDoubleFunction<Member<T>> cost) {
    return Collections.min(members, Comparator.comparingDouble(cost));
  }

  /**
   * Drops the member closest to another, until the archive fits. Unlike {@link #trim}, this never
   * loses the best in any objective, given room for three.
   */
  public void thin(int capacity) {
    if (members.size() > capacity) {
      List<Member<T>> all = members();
      members.clear();
      new Thinning(all.stream().map(Member::score).toList())
          .survivors(capacity)
          .forEach(index -> members.add(all.get(index)));
    }
  }

  private double[] crowding() {
    double[] radius = new double[OBJECTIVES];
    Arrays.setAll(radius, objective -> NEIGHBOURHOOD * range(objective));
    double[] crowding = new double[members.size()];
    for (int i = 0; i < crowding.length; i++) {
      for (Member<T> other : members) {
        crowding[i] += areNeighbours(members.get(i).score, other.score, radius) ? 1 : 0;
      }
    }
    return crowding;
  }

  private double range(int objective) {
    var values =
        members.stream()
            .mapToDouble(member -> member.score.objective(objective))
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /** "At most" makes a member its own neighbour, also where an objective's range is zero. */
  private static boolean areNeighbours(Score a, Score b, double[] radius) {
    for (int objective = 0; objective < OBJECTIVES; objective++) {
      if (Math.abs(a.objective(objective) - b.objective(objective)) > radius[objective]) {
        return false;
      }
    }
    return true;
  }

  private static int roulette(double[] odds, RandomGenerator random) {
    double ball = random.nextDouble() * Arrays.stream(odds).sum();
    for (int i = 0; i < odds.length - 1; i++) {
      ball -= odds[i];
      if (ball < 0) {
        return i;
      }
    }
    return odds.length - 1;
  }
}
