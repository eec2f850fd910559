package org.salpa.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.salpa.model.Preference;

/**
 * Finds the weights under which {@link Preference#choose} picks each point of a front.
 *
 * <p>A point's score is linear in the weights, so those under which it beats one rival lie on one
 * side of a line across the triangle of all weights. Cutting the triangle by every rival leaves a
 * polygon, whose middle is the choice that best survives the next search's slightly different
 * front. A point in a hollow of the front has no polygon: no weights pick it.
 */
final class FrontWeights {
  private static final int OBJECTIVES = 3;
  private static final List<double[]> ALL_WEIGHTS =
      List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1});

  private final List<double[]> points;
  private final double[][] scores;

  FrontWeights(List<double[]> points) {
    this.points = points;
    scores = new double[points.size()][OBJECTIVES];
    double[] sizes = Preference.sizes(points);
    for (int i = 0; i < scores.length; i++) {
      double[] point = points.get(i);
      Arrays.setAll(scores[i], objective -> point[objective] / sizes[objective]);
    }
  }

  Optional<Preference> picking(int index) {
    List<double[]> corners = ALL_WEIGHTS;
    for (double[] rival : scores) {
      corners = whereNoWorse(corners, scores[index], rival);
    }
    if (corners.isEmpty()) {
      return Optional.empty();
    }
    double[] middle = new double[OBJECTIVES];
    for (double[] corner : corners) {
      for (int objective = 0; objective < OBJECTIVES; objective++) {
        middle[objective] += corner[objective] / corners.size();
      }
    }
    return Optional.of(new Preference(middle[0], middle[1], middle[2]))
        .filter(weights -> weights.choose(points) == index);
  }

  private static List<double[]> whereNoWorse(List<double[]> corners, double[] own, double[] rival) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      double[] from = corners.get(i);
      double[] to = corners.get((i + 1) % corners.size());
      double leadFrom = lead(from, own, rival);
      double leadTo = lead(to, own, rival);
      if (leadFrom >= 0) {
        kept.add(from);
      }
      if (leadFrom * leadTo < 0) {
        double share = leadFrom / (leadFrom - leadTo);
        double[] crossing = new double[OBJECTIVES];
        Arrays.setAll(crossing, objective -> (1 - share) * from[objective] + share * to[objective]);
        kept.add(crossing);
      }
    }
    return kept;
  }

  private static double lead(double[] weights, double[] own, double[] rival) {
    double lead = 0;
    for (int objective = 0; objective < OBJECTIVES; objective++) {
      lead += weights[objective] * (rival[objective] - own[objective]);
    }
    return lead;
  }
}
