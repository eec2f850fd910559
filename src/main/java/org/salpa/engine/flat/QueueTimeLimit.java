package org.salpa.engine.flat;

/**
 * A {@code maxWait} on a route: from the end of one step to the start of a later one.
 *
 * @param slot where a lot keeps its deadline for this limit
 * @param room how much of the wait is left for queueing, after the steps and moves in between
 * @param offset the later step's {@link Task#offset}
 */
public record QueueTimeLimit(int slot, int from, int to, long maxWait, long room, long offset) {}
