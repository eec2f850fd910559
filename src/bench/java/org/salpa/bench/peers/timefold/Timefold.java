package org.salpa.bench.peers.timefold;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;

/**
 * Timefold Solver, from a given plan. Its open edition searches on one thread, so two models run
 * side by side, and the better plan counts.
 */
public final class Timefold {
  private static final int LATE_ACCEPTANCE = 400;

  private Timefold() {}

  /** Each model's starts, by its name. */
  public static Map<String, long[]> solve(
      PlainShop shop, Goal goal, long[] initial, Duration time, long seed) {
    Solver<MachineQueues> byQueues =
        solver(
            MachineQueues.config(goal),
            MachineQueues.Moves.class,
            new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE),
            time,
            seed);
    TaskOrder order = new TaskOrder(shop, goal, initial);
    Solver<TaskOrder> byOrder =
        solver(
            TaskOrder.config(),
            TaskOrder.Moves.class,
            new LocalSearchAcceptorConfig()
                .withSimulatedAnnealingStartingTemperature(order.startingTemperature()),
            time,
            seed);
    CompletableFuture<MachineQueues> queues =
        CompletableFuture.supplyAsync(
            () -> byQueues.solve(new MachineQueues(shop, initial)),
            task -> new Thread(task, "timefold").start());
    long[] ordered = byOrder.solve(order).starts();
    return new TreeMap<>(Map.of("machine queues", queues.join().starts(), "task order", ordered));
  }

  private static <S> Solver<S> solver(
      SolverConfig model,
      Class<? extends NearbyMoves<S>> moves,
      LocalSearchAcceptorConfig acceptor,
      Duration time,
      long seed) {
    SolverConfig config =
        model
            .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
            .withRandomSeed(seed)
            .withTerminationSpentLimit(time)
            .withPhases(
                new LocalSearchPhaseConfig()
                    .withAcceptorConfig(acceptor)
                    .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1))
                    .withMoveSelectorConfig(
                        new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(moves)));
    return SolverFactory.<S>create(config).buildSolver();
  }
}
