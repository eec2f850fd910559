package org.salpa.floor.route;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a lot stands in the present version of its route.
 *
 * @param step the step that it waits for or runs
 * @param doneAhead steps that it has run, and that a revision has moved further on
 * @param doubt why the place is not known, if it is not
 */
public record Place(int step, List<Integer> doneAhead, @Nullable String doubt) {
  public static Place at(int step) {
    return new Place(step, List.of(), null);
  }
}
