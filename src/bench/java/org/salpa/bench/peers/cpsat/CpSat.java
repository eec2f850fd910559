package org.salpa.bench.peers.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.time.Duration;
import java.util.Optional;

/** The ways of running OR-Tools CP-SAT. Each gets the whole time, and the better result counts. */
public enum CpSat {
  /** The full portfolio, with the least number of workers that its manual advises. */
  PORTFOLIO("8 workers"),
  /**
   * Large neighbourhood search alone, which spends no time on bounds. One worker a core is best.
   */
  LNS_ONLY("LNS only");

  private static final int ADVISED_WORKERS = 8;

  private final String label;

  CpSat(String label) {
    this.label = label;
  }

  static CpModel newModel() {
    Loader.loadNativeLibraries();
    return new CpModel();
  }

  /** The solver with its best solution; empty if it has not even taken up the hint in the time. */
  Optional<CpSolver> solve(CpModel model, Duration time, int seed) {
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds((double) time.toMillis() / 1000)
        .setRandomSeed(seed)
        .setNumWorkers(
            this == LNS_ONLY ? Runtime.getRuntime().availableProcessors() : ADVISED_WORKERS)
        .setUseLnsOnly(this == LNS_ONLY);
    CpSolverStatus status = solver.solve(model);
    return switch (status) {
      case OPTIMAL, FEASIBLE -> Optional.of(solver);
      case UNKNOWN -> Optional.empty();
      default -> throw new IllegalStateException("CP-SAT calls the model " + status);
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
