package org.salpa.solver.swarm;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** Heavy-tailed steps by Mantegna's algorithm: mostly short, now and then very long. */
public final class LevyFlight {
  private final double beta;
  private final double sigma;

  public LevyFlight(double beta) {
    this.beta = beta;
    double numerator = Gamma.gamma(1 + beta) * Math.sin(Math.PI * beta / 2);
    double denominator = Gamma.gamma((1 + beta) / 2) * beta * Math.pow(2, (beta - 1) / 2);
    sigma = Math.pow(numerator / denominator, 1 / beta);
  }

  public double sigma() {
    return sigma;
  }

  public double step(RandomGenerator random) {
    return sigma * random.nextGaussian() / Math.pow(Math.abs(random.nextGaussian()), 1 / beta);
  }
}
