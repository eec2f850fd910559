package org.salpa.model.problem;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a machine stands when planning begins.
 *
 * @param downUntil when a machine that is down now is expected back
 * @param recipe what it is set up for, if known
 * @param prepared whether it has been set up since its last run began
 * @param readyAt when its latest setup or waking ends, which may be past
 * @param resources the resources of which a copy is at this machine, and when it was last used
 */
public record MachineCondition(
    @Nullable Long downUntil,
    boolean asleep,
    @Nullable String recipe,
    boolean prepared,
    long readyAt,
    Map<String, Long> resources) {
  /** The {@link #readyAt} of a machine that has reported no setup or waking since its last work. */
  public static final long LONG_AGO = Long.MIN_VALUE;

  public static final MachineCondition READY = new MachineCondition(null, false, null);

  public MachineCondition {
    resources = Map.copyOf(resources);
  }

  public MachineCondition(@Nullable Long downUntil, boolean asleep, @Nullable String recipe) {
    this(downUntil, asleep, recipe, false, LONG_AGO, Map.of());
  }

  public MachineCondition closedUntil(long time) {
    return new MachineCondition(
        Math.max(time, requireNonNullElse(downUntil, time)),
        asleep,
        recipe,
        prepared,
        readyAt,
        resources);
  }

  /** How long the setup or waking still takes. */
  public long readyIn(long now) {
    return readyAt > now ? readyAt - now : 0;
  }

  /**
   * Whether a run leaves its recipe. A cascading tool may have been set up anew since its start.
   */
  public boolean keepsRecipeOf(long runStart) {
    return runStart >= readyAt;
  }
}
