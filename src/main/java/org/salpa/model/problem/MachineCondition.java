package org.salpa.model.problem;

import org.jspecify.annotations.Nullable;

/**
 * How a machine stands when planning begins.
 *
 * @param downUntil when a machine that is down now is expected back
 * @param recipe that of its last operation before any in the problem, if known
 */
public record MachineCondition(@Nullable Long downUntil, boolean asleep, @Nullable String recipe) {
  public static final MachineCondition READY = new MachineCondition(null, false, null);
}
