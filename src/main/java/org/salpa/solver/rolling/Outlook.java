package org.salpa.solver.rolling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.TimeSource;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;

/** What a salp will bring about within the horizon, with the lots that are expected to arrive. */
public final class Outlook {
  private Outlook() {}

  /**
   * The completion to expect of each lot that has work to plan, by its id.
   *
   * @param traces hear what each machine does, in times from now. They may reach past the horizon.
   */
  public static Map<String, Long> run(
      Problem problem,
      Arrivals arrivals,
      Learned learned,
      Function<Machine, MachineMeter.Trace> traces) {
    Window window =
        Window.of(problem, arrivals, learned.flowFactors(), problem.shop().policy().horizon());
    Rollout rollout = new Rollout(window, TimeSource.PLANNED);
    Arrays.setAll(
        rollout.traces, machine -> traces.apply(window.problem.machines.list.get(machine)));
    rollout.run(learned.published().position(window.problem));
    Map<String, Long> completions = new HashMap<>();
    for (int lot = 0; lot < window.realLots; lot++) {
      completions.put(
          window.problem.lots.get(lot).source.id(), problem.now() + rollout.completion[lot]);
    }
    return completions;
  }
}
