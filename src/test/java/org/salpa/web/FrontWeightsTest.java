package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.salpa.model.Preference;

class FrontWeightsTest {
  @Test
  void everyPointThatSomeWeightsPickGetsWeightsThatPickIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      List<double[]> points = Stream.generate(() -> pointOnARoughFront(random)).limit(30).toList();
      FrontWeights weights = new FrontWeights(points);
      for (int guess = 0; guess < 100; guess++) {
        int picked =
            new Preference(
                    random.nextDouble(), Math.pow(random.nextDouble(), 4), random.nextDouble())
                .choose(points);
        assertThat(weights.picking(picked).map(found -> found.choose(points))).contains(picked);
      }
    }
  }

  @Test
  void noWeightsPickAPointInAHollow() {
    // The middle point lies beyond the line between the ends, so one of them always costs less.
    FrontWeights weights =
        new FrontWeights(
            List.of(new double[] {10, 5, 10}, new double[] {19, 5, 9}, new double[] {20, 5, 0}));
    assertThat(weights.picking(0)).isPresent();
    assertThat(weights.picking(1)).isEmpty();
    assertThat(weights.picking(2)).isPresent();
  }

  @Test
  void aLonePointGetsBalancedWeights() {
    Preference found = new FrontWeights(List.of(new double[] {4, 0, 7})).picking(0).orElseThrow();
    assertThat(found.shares()).containsExactly(Preference.BALANCED.shares(), within(1e-12));
  }

  private static double[] pointOnARoughFront(Random random) {
    double makespan = random.nextDouble();
    double tardiness = random.nextDouble();
    return new double[] {
      600 + 100 * makespan, 1e4 * tardiness, 3 - makespan - tardiness + random.nextDouble() / 4
    };
  }
}
