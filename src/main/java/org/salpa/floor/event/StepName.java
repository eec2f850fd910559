package org.salpa.floor.event;

import org.jspecify.annotations.Nullable;

/**
 * How an event names a step. Either part is read in the route as it was at the event's time.
 *
 * @param position from 1, or 0 if not given
 * @param id the MES's own operation code, which goes first if the route has it
 */
public record StepName(int position, @Nullable String id) {
  public static final StepName NONE = new StepName(0, null);

  public static StepName at(int position) {
    return position == 0 ? NONE : new StepName(position, null);
  }

  public boolean isGiven() {
    return position > 0 || id != null;
  }

  @Override
  public String toString() {
    return id == null ? Integer.toString(position) : id;
  }
}
