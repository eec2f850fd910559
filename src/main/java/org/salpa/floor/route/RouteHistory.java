package org.salpa.floor.route;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.StepName;
import org.salpa.model.shop.Step;

/** The versions of one route, oldest first. It tells which step an event of some time means. */
public final class RouteHistory {
  /** A step in the version whose numbering an event used. */
  public record Found(RouteVersion version, int position) {
    /** Its position in the present version; 0 if it has none. */
    public int present() {
      return version.present(position);
    }

    public Step step() {
      return version.steps().get(position - 1);
    }
  }

  private final List<Map.Entry<Long, List<Step>>> layouts;
  private final List<RouteVersion> versions = new ArrayList<>();
  private final boolean onEventsClock;
  private @Nullable List<@Nullable RouteHistory> earlier;

  /**
   * Takes each version's time and steps. The last has no steps if the route is gone.
   *
   * @param onEventsClock whether the first time can be compared with those of the events
   */
  RouteHistory(List<Map.Entry<Long, List<Step>>> layouts, boolean onEventsClock) {
    this.layouts = layouts;
    this.onEventsClock = onEventsClock;
    List<Step> present = layouts.get(layouts.size() - 1).getValue();
    layouts.forEach(
        layout -> versions.add(new RouteVersion(layout.getKey(), layout.getValue(), present)));
  }

  /** A lot's own steps, which nothing revises. */
  public static RouteHistory of(List<Step> steps) {
    return new RouteHistory(List.of(Map.entry(Long.MIN_VALUE, steps)), true);
  }

  /** The present steps; none if the route is gone. */
  public List<Step> steps() {
    return versions.get(versions.size() - 1).steps();
  }

  /**
   * The step that an event means; null if no version has it. An MES does not change over at the
   * instant of a model, so a position that is at the wrong station is tried in the versions before
   * and after.
   *
   * @param station where the event took place, if known
   */
  public @Nullable Found find(StepName name, long time, @Nullable String station) {
    int then = versionAt(time);
    for (int distance = 0; name.id() != null && distance < versions.size(); distance++) {
      RouteVersion version = versions.get(Math.floorMod(then - distance, versions.size()));
      if (version.positionOf(name) > 0) {
        return new Found(version, version.positionOf(name));
      }
    }
    Found first = null;
    for (int index : new int[] {then, then + 1, then - 1, versions.size() - 1}) {
      if (name.position() > 0
          && index >= 0
          && index < versions.size()
          && name.position() <= versions.get(index).steps().size()) {
        Found found = new Found(versions.get(index), name.position());
        if (station == null || station.equals(found.step().station())) {
          return found;
        }
        first = first == null ? found : first;
      }
    }
    return first;
  }

  /** This history without the versions that came after this time. */
  public RouteHistory until(long time) {
    int then = versionAt(time);
    if (then == versions.size() - 1) {
      return this;
    }
    if (earlier == null) {
      earlier = new ArrayList<>(Collections.nCopies(versions.size(), null));
    }
    RouteHistory known = earlier.get(then);
    if (known == null) {
      known = new RouteHistory(layouts.subList(0, then + 1), onEventsClock);
      earlier.set(then, known);
    }
    return known;
  }

  private int versionAt(long time) {
    long first = versions.get(0).since;
    int index = versions.size() - 1;
    while ((onEventsClock || time >= first) && versions.get(index).since > Math.max(time, first)) {
      index--;
    }
    return index;
  }
}
