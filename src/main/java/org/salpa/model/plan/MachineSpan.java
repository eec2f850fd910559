package org.salpa.model.plan;

/** A stretch of one machine's time, such as a setup or a sleep. */
public record MachineSpan(String machineId, long start, long end) {}
