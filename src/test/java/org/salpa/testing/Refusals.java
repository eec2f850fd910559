package org.salpa.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.salpa.model.InvalidInputException;

/** What the fuzz tests accept of a reader. */
public final class Refusals {
  private Refusals() {}

  /** Runs work that may refuse its input with a message, and may throw nothing else. */
  public static void allowingRefusal(Runnable work) {
    try {
      work.run();
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }
}
