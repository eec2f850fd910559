package org.salpa.floor.event;

import org.jspecify.annotations.Nullable;

/** A machine changed its state. */
public record MachineReport(
    String eventId,
    String machineId,
    EquipmentState state,
    long time,
    @Nullable Long expectedUntil,
    @Nullable String reason)
    implements FloorEvent {}
