package org.salpa.bench.peers;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.salpa.bench.Instance;
import org.salpa.bench.Point;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.swarm.DispatchDecoder;
import org.uma.jmetal.problem.doubleproblem.impl.AbstractDoubleProblem;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/** A shop as a problem of jMetal's: a vector of keys in [0, 1], and a decoder that plans by it. */
final class KeyProblem extends AbstractDoubleProblem {
  private static final long serialVersionUID = 1;

  /** Overwrites its timetable with each decoding. */
  private record Decoder(Function<double[], Score> decode, Timetable timetable) {}

  private final transient Instance instance;
  private final transient FlatProblem problem;
  private final transient ThreadLocal<Decoder> decoders;

  private KeyProblem(Instance instance, FlatProblem problem, int keys, Supplier<Decoder> decoder) {
    this.instance = instance;
    this.problem = problem;
    decoders = ThreadLocal.withInitial(decoder);
    numberOfObjectives(3);
    variableBounds(Collections.nCopies(keys, 0.0), Collections.nCopies(keys, 1.0));
  }

  /** A key for each lot, with the paper's decoder. */
  static KeyProblem asPublished(Instance instance, FlatProblem problem) {
    return new KeyProblem(
        instance,
        problem,
        problem.lotCount,
        () -> {
          PsDecoder decoder = new PsDecoder(problem);
          Timetable timetable = new Timetable(problem);
          return new Decoder(keys -> decoder.decode(keys, timetable), timetable);
        });
  }

  /** The keys and the decoder of Salpa's swarm. */
  static KeyProblem dispatching(Instance instance, FlatProblem problem) {
    return new KeyProblem(
        instance,
        problem,
        new DispatchDecoder(problem).dimensions(),
        () -> {
          DispatchDecoder decoder = new DispatchDecoder(problem);
          return new Decoder(decoder::decode, decoder.timetable());
        });
  }

  static double[] keys(DoubleSolution solution) {
    return solution.variables().stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public DoubleSolution evaluate(DoubleSolution solution) {
    Score score = decoders.get().decode.apply(keys(solution));
    Arrays.setAll(solution.objectives(), score::objective);
    return solution;
  }

  /** Checks the plans of the solutions that no other dominates. */
  List<Point> check(Stream<double[]> solutions) {
    Decoder decoder = decoders.get();
    // A population holds many copies of each point.
    ParetoArchive<Timetable> front = new ParetoArchive<>();
    solutions.forEach(keys -> front.add(decoder.decode.apply(keys), decoder.timetable.copy()));
    return front.members().stream()
        .map(member -> instance.check(PlanBuilder.build(problem, member.solution())))
        .toList();
  }
}
