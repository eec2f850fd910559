package org.salpa.floor.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.StepName;
import org.salpa.model.shop.Step;

/** A route as it was for some time, and what its positions mean in the present version. */
public final class RouteVersion {
  /**
   * Each array is by position in this version.
   *
   * @param same the position in the present one, or 0
   * @param lastDone the highest of those, up to this position
   * @param firstOpen the lowest of those after this position, or one past the route's end
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Revision(int[] same, int[] lastDone, int[] firstOpen) {
    static Revision between(List<Step> older, List<Step> present) {
      int[] same = StepMatching.positions(older, present);
      int[] lastDone = same.clone();
      Arrays.parallelPrefix(lastDone, Math::max);
      int[] firstOpen = new int[same.length];
      firstOpen[older.size()] = present.size() + 1;
      for (int step = older.size(); step > 0; step--) {
        firstOpen[step - 1] =
            same[step] == 0 ? firstOpen[step] : Math.min(firstOpen[step], same[step]);
      }
      return new Revision(same, lastDone, firstOpen);
    }

    Place place(int step, int done, @Nullable String doubt) {
      return new Place(
          step,
          lastDone[done] <= step
              ? List.of()
              : Arrays.stream(same, 1, done + 1).filter(other -> other > step).boxed().toList(),
          doubt);
    }
  }

  final long since;
  private final List<Step> steps;
  private final List<Step> present;
  private final boolean isPresent;
  private @Nullable Revision revision;
  private @Nullable Map<String, Integer> byId;

  RouteVersion(long since, List<Step> steps, List<Step> present) {
    this.since = since;
    this.present = present;
    isPresent = StepMatching.isSameLayout(steps, present);
    this.steps = isPresent ? present : steps;
  }

  public List<Step> steps() {
    return steps;
  }

  /** The position of this step in the present version; 0 if it has none. */
  public int present(int step) {
    return isPresent ? step : revision().same[step];
  }

  /** The place of a lot that waited for this step. */
  public Place before(int step) {
    if (isPresent || step == 1) {
      return Place.at(step);
    }
    Revision change = revision();
    return change.same[step] == 0
        ? after(step - 1)
        : change.place(change.firstOpen[step - 1], step - 1, null);
  }

  /** The place of a lot that began this step. */
  public Place running(int step) {
    if (isPresent) {
      return Place.at(step);
    }
    Revision change = revision();
    int same = change.same[step];
    if (same == 0) {
      return change.place(after(step).step(), step, unmatched(step));
    }
    return change.place(
        same,
        step - 1,
        change.firstOpen[step] < same
            ? "%s, which it began, now comes after a step that it has not run"
                .formatted(describe(step))
            : null);
  }

  /** The place of a lot that finished this step. It runs steps that were put in right after it. */
  public Place after(int step) {
    if (isPresent) {
      return Place.at(step + 1);
    }
    Revision change = revision();
    int next = Math.min(change.firstOpen[step], change.lastDone[step] + 1);
    // New steps may stand for those that it has run, or for those that it has not.
    boolean unclear = change.same[step] == 0 && next < change.firstOpen[step];
    return change.place(next, step, unclear ? unmatched(step) : null);
  }

  /** The position that the id names, or 0. */
  int positionOf(StepName name) {
    if (byId == null) {
      byId = new HashMap<>();
      for (int step = 1; step <= steps.size(); step++) {
        String id = steps.get(step - 1).id();
        if (id != null) {
          byId.put(id, step);
        }
      }
    }
    return byId.getOrDefault(name.id(), 0);
  }

  private Revision revision() {
    if (revision == null) {
      revision = Revision.between(steps, present);
    }
    return revision;
  }

  private String unmatched(int step) {
    return describe(step) + " has no single counterpart in the revised route";
  }

  private String describe(int position) {
    Step step = steps.get(position - 1);
    return "step %s (%s)".formatted(new StepName(position, step.id()), step.station());
  }
}
