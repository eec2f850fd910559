package org.salpa.model.problem;

/**
 * One step of one lot, on a machine and in time.
 *
 * @param deferred whether it waits on purpose, to save energy, to keep a later step's {@code
 *     maxWait} or to leave a resource to another lot, and so should not start early even if it
 *     could
 */
public record Operation(
    String lotId, int step, String machineId, long start, long end, boolean deferred) {
  public Operation(String lotId, int step, String machineId, long start, long end) {
    this(lotId, step, machineId, start, end, false);
  }

  public StepId id() {
    return new StepId(lotId, step);
  }
}
