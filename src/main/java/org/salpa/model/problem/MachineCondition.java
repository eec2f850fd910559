package org.salpa.model.problem;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a machine stands when planning begins.
 *
 * @param downUntil when a machine that is down now is expected back
 * @param recipe that of its last operation before any in the problem, if known
 * @param resources the resources of which a copy is at this machine, and when it was last used
 */
public record MachineCondition(
    @Nullable Long downUntil,
    boolean asleep,
    @Nullable String recipe,
    Map<String, Long> resources) {
  public static final MachineCondition READY = new MachineCondition(null, false, null);

  public MachineCondition {
    resources = Map.copyOf(resources);
  }

  public MachineCondition(@Nullable Long downUntil, boolean asleep, @Nullable String recipe) {
    this(downUntil, asleep, recipe, Map.of());
  }
}
