package org.salpa.floor.event;

/** Something that a shop is told. */
public sealed interface FloorEvent
    permits ModelChange, LotReport, MachineReport, MeterReport, Instruction {
  String eventId();

  long time();
}
