package org.salpa.solver.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Drops the score that lies closest to another, again and again. The best in each objective stay.
 */
final class Thinning {
  private static final int OBJECTIVES = 3;

  /** Each objective is scaled to its range. */
  private final double[][] points;

  private final boolean[] extreme;
  private final boolean[] dropped;

  // By point, its nearest neighbour and the distance to it.
  private final int[] nearest;
  private final double[] distance;

  Thinning(List<Score> scores) {
    points = scores.stream().map(Score::vector).toArray(double[][]::new);
    extreme = new boolean[points.length];
    dropped = new boolean[points.length];
    nearest = new int[points.length];
    distance = new double[points.length];
    for (int objective = 0; objective < OBJECTIVES; objective++) {
      scale(objective);
    }
    IntStream.range(0, points.length).forEach(this::findNearest);
  }

  /** The indices of those that are left, ascending. */
  IntStream survivors(int count) {
    for (int left = points.length; left > count; left--) {
      int closest = -1;
      for (int i = 0; i < points.length; i++) {
        if (!dropped[i] && (closest < 0 || distance[i] < distance[closest])) {
          closest = i;
        }
      }
      dropped[closest] = true;
      for (int i = 0; i < points.length; i++) {
        if (!dropped[i] && nearest[i] == closest) {
          findNearest(i);
        }
      }
    }
    return IntStream.range(0, points.length).filter(i -> !dropped[i]);
  }

  private void scale(int objective) {
    DoubleSummaryStatistics values =
        Arrays.stream(points).mapToDouble(point -> point[objective]).summaryStatistics();
    double range = Math.max(Double.MIN_NORMAL, values.getMax() - values.getMin());
    int least = 0;
    for (int i = 0; i < points.length; i++) {
      points[i][objective] = (points[i][objective] - values.getMin()) / range;
      least = points[i][objective] < points[least][objective] ? i : least;
    }
    extreme[least] = true;
  }

  private void findNearest(int point) {
    nearest[point] = point;
    distance[point] = Double.POSITIVE_INFINITY;
    for (int other = 0; other < points.length && !extreme[point]; other++) {
      double apart = 0;
      for (int objective = 0; objective < OBJECTIVES; objective++) {
        apart += Math.abs(points[point][objective] - points[other][objective]);
      }
      if (other != point && !dropped[other] && apart < distance[point]) {
        nearest[point] = other;
        distance[point] = apart;
      }
    }
  }
}
