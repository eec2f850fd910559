package org.salpa.engine.flat;

/**
 * A {@code maxWait} on a route: from the end of one step to the start of a later one.
 *
 * @param slot where a lot keeps its deadline for this limit
 * @param station that of the later step
 * @param load the machine time that the later step takes
 * @param offset the later step's {@link Task#offset}
 */
public record QueueTimeLimit(
    int slot, int from, int to, long maxWait, int station, long load, long offset) {}
