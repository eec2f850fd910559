package org.salpa.model.problem;

/**
 * How a line's machines break down.
 *
 * @param share of the time for which a machine is down
 */
public record Stops(double share, long meanLength) {
  public static final Stops NONE = new Stops(0, 0);
}
