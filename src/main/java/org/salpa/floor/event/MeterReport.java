package org.salpa.floor.event;

/**
 * What a machine's meter showed, in the shop's unit of power or of energy.
 *
 * @param isTotal whether the value is a running total of energy, and not the power at that instant
 */
public record MeterReport(
    String eventId, String machineId, long time, double value, boolean isTotal)
    implements FloorEvent {}
