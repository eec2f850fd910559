package org.salpa.engine;

/**
 * Decides what each machine does next. A policy keeps nothing that it cannot find again in the
 * {@link ShopState}: the engine tells it of every waiting lot and idle machine after {@link
 * #begin}.
 */
public interface DispatchPolicy {
  /** Forgets its queues, and takes over this engine. */
  void begin(Engine engine);

  void lotArrived(LotState lot);

  void machineFreed(MachineState machine);

  /** Answers {@link Engine#remindStation}. */
  void dispatchStation(int station);

  /** Answers {@link Engine#remindMachine}. */
  default void dispatchMachine(MachineState machine) {}
}
