package org.salpa.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects what is wrong, and ends the check once there is more than anyone would read. */
final class Violations {
  static final int MOST = 100;

  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final List<String> found = new ArrayList<>();

  private Violations() {}

  static List<String> foundBy(Consumer<Violations> check) {
    Violations violations = new Violations();
    try {
      check.accept(violations);
      return violations.found;
    } catch (Enough enough) {
      return violations.found;
    }
  }

  void add(String violation) {
    found.add(violation);
    if (found.size() == MOST) {
      throw new Enough();
    }
  }

  boolean isEmpty() {
    return found.isEmpty();
  }
}
