package org.salpa.floor.event;

/** The equipment states of SEMI E10, and sleep. */
public enum EquipmentState {
  PRODUCTIVE,
  STANDBY,
  SLEEPING,
  ENGINEERING,
  SCHEDULED_DOWN,
  UNSCHEDULED_DOWN,
  NON_SCHEDULED;

  public boolean isDown() {
    return this != PRODUCTIVE && this != STANDBY && this != SLEEPING;
  }
}
