package org.salpa.replan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.FloorDetails;
import org.salpa.floor.Snapshot;
import org.salpa.kpi.Expectation;
import org.salpa.model.Preference;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;
import org.salpa.solver.rolling.Learned;

/**
 * A plan as it goes out. A line that only follows the lists needs neither the whole plan nor the
 * figures that come from it, so those are worked out when they are asked for. For one thread.
 *
 * @param causedAt the wall-clock time at which the cause became known
 * @param listed what the dispatch lists hold: running operations and those that start within the
 *     horizon
 * @param sleeps those that begin within the horizon
 * @param alternatives the other plans that its search found
 * @param replaced the lists before these
 */
public record Publication(
    long version,
    Cause cause,
    long causedAt,
    Situation situation,
    List<Operation> listed,
    List<MachineSpan> sleeps,
    Supplier<Plan> whole,
    Supplier<PowerProfile> power,
    List<Objectives> alternatives,
    List<Operation> replaced,
    List<Trigger> triggers,
    FloorDetails details) {

  /** The plan of a shop file, which follows no other. */
  public static Publication of(
      Problem problem, Preference prefer, Plan plan, List<Objectives> front) {
    return new Publication(
        1,
        Cause.IMPROVED,
        problem.now(),
        new Situation(Snapshot.of(problem, prefer), problem, Arrivals.NONE, Learned.NOTHING),
        listed(plan, problem),
        sleeps(plan, problem),
        () -> plan,
        lazyProfile(problem, () -> plan),
        front,
        List.of(),
        List.of(),
        FloorDetails.of(problem));
  }

  public Plan plan() {
    return whole.get();
  }

  public PowerProfile profile() {
    return power.get();
  }

  public Lists lists() {
    return new Lists(listed, sleeps, snapshot().states());
  }

  public Snapshot snapshot() {
    return situation.snapshot();
  }

  public Problem problem() {
    return snapshot().problem();
  }

  public Shop shop() {
    return problem().shop();
  }

  public long horizonEnd() {
    return problem().now() + shop().policy().horizon();
  }

  /** The plan's objectives, with the alternatives that neither beat it nor are beaten by it. */
  public List<Objectives> front() {
    return plan().objectives().withTradeOffs(alternatives.stream(), shop().energyObjective());
  }

  /** The operations of the previous lists that changed machine or order. */
  public Set<StepId> moved() {
    return Moves.between(replaced, plan().operations());
  }

  /** Empty while no arrivals are expected. */
  public Optional<Expectation> expectation() {
    return situation.arrivals().areExpected()
        ? Optional.of(Expectation.of(situation.open(), situation.arrivals(), situation.learned()))
        : Optional.empty();
  }

  public Map<StepId, String> brokenPins() {
    return Pins.broken(details.pins(), snapshot(), plan());
  }

  static Supplier<PowerProfile> lazyProfile(Problem problem, Supplier<Plan> plan) {
    return new Lazy<>(() -> new PowerProfile(problem, plan.get().operations()));
  }

  /** What the dispatch lists of this plan hold. */
  static List<Operation> listed(Plan plan, Problem problem) {
    return OperationTable.of(
        plan.startingBefore(problem.now() + problem.shop().policy().horizon()));
  }

  static List<MachineSpan> sleeps(Plan plan, Problem problem) {
    return plan.sleeps().stream()
        .filter(sleep -> sleep.start() < problem.now() + problem.shop().policy().horizon())
        .toList();
  }
}
