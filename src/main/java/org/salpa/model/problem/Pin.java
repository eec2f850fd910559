package org.salpa.model.problem;

import org.jspecify.annotations.Nullable;

/** A planner's decision that a step runs on this machine and, if given, starts at this time. */
public record Pin(StepId step, String machineId, @Nullable Long start) {}
