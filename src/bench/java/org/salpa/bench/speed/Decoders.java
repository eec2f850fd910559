package org.salpa.bench.speed;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.salpa.bench.data.ReentrantLine;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.problem.Problem;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.search.Score;
import org.salpa.solver.swarm.DispatchDecoder;

/**
 * The JMH benchmark of a full decode, scoring included, on shops like the large re-entrant ones.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class Decoders {
  private static final ReentrantLine LINE =
      ReentrantLine.of(List.of(9, 8, 10, 9, 8, 10, 9, 9), 5, 60);

  /** One salp over and over would let the processor learn its branches. */
  private static final int SALPS = 32;

  @Param({"12000", "120000"})
  public int operations;

  private DispatchDecoder dispatchDecoder;
  private PsDecoder psDecoder;
  private Timetable timetable;
  private double[][] salps;
  private int turn;

  /** Draws the shop and the salps, and checks a plan of each decoder. */
  @Setup
  public void setUp() {
    int lots = operations / (LINE.passes() * LINE.machines().size());
    Problem problem =
        ShopFiles.parse(Json.bytes(LINE.draw("decode", lots, 1)), null, warning -> {}).problem();
    FlatProblem flat = new FlatProblem(problem);
    dispatchDecoder = new DispatchDecoder(flat);
    psDecoder = new PsDecoder(flat);
    timetable = new Timetable(flat);
    RandomGenerator random = new SplittableRandom(1);
    salps = new double[SALPS][];
    Arrays.setAll(salps, unused -> random.doubles(dispatchDecoder.dimensions()).toArray());
    dispatch();
    PlanChecker.requireValid(problem, PlanBuilder.build(flat, dispatchDecoder.timetable()));
    ps();
    PlanChecker.requireValid(problem, PlanBuilder.build(flat, timetable));
  }

  /** The decoder of imssa. */
  @Benchmark
  public Score dispatch() {
    return dispatchDecoder.decode(nextSalp());
  }

  /** The decoder of imssa-paper. It reads a salp's lot keys alone. */
  @Benchmark
  public Score ps() {
    return psDecoder.decode(nextSalp(), timetable);
  }

  private double[] nextSalp() {
    turn = (turn + 1) % SALPS;
    return salps[turn];
  }
}
