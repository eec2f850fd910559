package org.salpa.model.problem;

/** Names one step of one lot. */
public record StepId(String lotId, int step) {
  @Override
  public String toString() {
    return "lot " + lotId + " step " + step;
  }
}
