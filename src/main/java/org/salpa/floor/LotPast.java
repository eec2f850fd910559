package org.salpa.floor;

/**
 * A lot's way up to now.
 *
 * @param enteredAt when it was released, or first reported
 * @param firstStep the step that it was at then
 * @param held how long it has been held since
 */
public record LotPast(long enteredAt, int firstStep, long held) {}
