package org.salpa.replan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.policy.PlanRepair;
import org.salpa.floor.Admission;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.model.EnergyObjective;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * Keeps one shop planned, at two speeds: a disruption is answered at once by a repair, and a search
 * follows. The caller decides when each happens, and on which thread a {@link Search} runs.
 */
public final class Replanner {
  /**
   * What must survive a restart, besides the floor and the lists.
   *
   * @param owed the cause of a repair that has yet to be made
   */
  public record Memo(
      long version,
      long plannedAt,
      @Nullable Cause owed,
      boolean searchOwed,
      boolean newPreference) {
    public static final Memo NONE = new Memo(0, 0, null, false, false);
  }

  private final Floor floor;
  private final Admission admission;
  private long version;
  private long plannedAt;
  private @Nullable Cause owed;
  private long causedAt;
  private boolean searchOwed;
  private boolean searching;
  private boolean newPreference;
  private List<Operation> operations;
  private List<Operation> listed;
  private PlanWatch watch;

  /** The latest publication, for as long as no event has come since. */
  private @Nullable Publication untouched;

  public Replanner(Floor floor, Memo memo, List<Operation> listed, long wallTime) {
    this.floor = floor;
    this.listed = listed;
    admission = new Admission(floor);
    version = memo.version;
    plannedAt = memo.plannedAt;
    owed = memo.owed;
    searchOwed = memo.searchOwed;
    newPreference = memo.newPreference;
    causedAt = wallTime;
    operations = listed;
    watch = new PlanWatch(floor, plannedAt, listed, List.of());
  }

  /** A shop of which nothing is known yet. */
  public static Replanner empty() {
    return new Replanner(new Floor(Floor.Marks.NONE), Memo.NONE, List.of(), 0);
  }

  public Floor floor() {
    return floor;
  }

  public Memo memo() {
    return new Memo(version, plannedAt, owed, searchOwed || searching, newPreference);
  }

  /** The published plan's operations. */
  public List<Operation> operations() {
    return operations;
  }

  public Verdict apply(FloorEvent event, long wallTime) {
    Optional<Verdict> objection = admission.objection(event, wallTime);
    if (objection.isPresent()) {
      return objection.get();
    }
    Impact impact = Impact.of(event, floor, watch);
    if (!impact.isNews()) {
      return Verdict.SUPERSEDED;
    }
    untouched = null;
    impact.cause().ifPresent(cause -> owe(cause, wallTime));
    if (event instanceof Instruction instruction) {
      newPreference |= instruction.action() instanceof Instruction.Prefer;
      instruction.step().ifPresent(this::stopDeferring);
    }
    return Verdict.APPLIED;
  }

  /** Owes a repair if time alone has put the plan out of date. */
  public void checkClock(long wallTime) {
    if (owed != null || !floor.hasModel()) {
      return;
    }
    long now = floor.now(wallTime);
    Policy policy = floor.shop().policy();
    if (watch.isOverdue(now)) {
      owe(Cause.DRIFT, wallTime);
    } else if (now - plannedAt >= Math.min(policy.period(), policy.horizon() / 2)
        && (!listed.isEmpty() || floor.wip() > 0)) {
      owe(Cause.PERIODIC, wallTime);
    }
  }

  /** Why a repair is owed, if one is. */
  public Optional<Cause> owed() {
    return Optional.ofNullable(owed);
  }

  /** Makes the repair that is owed. */
  public Publication repair(long wallTime) {
    Cause cause = requireNonNull(owed);
    Snapshot snapshot = Snapshot.of(floor, wallTime);
    PlanRepair.Result repaired = fit(snapshot, operations);
    searchOwed = snapshot.problem().lots().stream().anyMatch(lot -> lot.remainingSteps() > 0);
    owed = null;
    return publish(
        cause,
        causedAt,
        snapshot,
        repaired.plan(),
        List.of(repaired.plan().objectives()),
        repaired.forced());
  }

  /** The search that is owed, unless one is under way or a repair comes first. */
  public Optional<Search> beginSearch(long wallTime) {
    if (!searchOwed || searching || owed != null) {
      return Optional.empty();
    }
    Snapshot snapshot = untouched == null ? Snapshot.of(floor, wallTime) : untouched.snapshot();
    Plan current = untouched == null ? fit(snapshot, operations).plan() : untouched.plan();
    searchOwed = false;
    searching = true;
    return Optional.of(new Search(snapshot, current, newPreference, version, causedAt));
  }

  /** Gives up the search that is under way. The repaired plan stays. */
  public void abandonSearch() {
    searching = false;
  }

  /**
   * Fits a search's result to all that happened meanwhile, and publishes it if it is still the
   * better plan.
   */
  public Optional<Publication> finishSearch(Search.Result result, long wallTime) {
    Search search = result.search();
    searching = false;
    if (!search.snapshot().prefer().equals(floor.preference())) {
      return Optional.empty();
    }
    newPreference &= !search.newPreference();
    if (result.proposal().isEmpty()) {
      return Optional.empty();
    }
    Publication still =
        untouched != null && untouched.problem().now() == floor.now(wallTime) ? untouched : null;
    Snapshot snapshot = still == null ? Snapshot.of(floor, wallTime) : still.snapshot();
    Problem problem = snapshot.problem();
    Plan current = still == null ? fit(snapshot, operations).plan() : still.plan();
    Plan proposed = result.proposal().get();
    if (still == null || still.version() != search.version()) {
      proposed =
          PlanRepair.repair(Search.frozen(problem, current), proposed.operations(), 0).plan();
    }
    int limitsSaved = broken(current, snapshot).compareTo(broken(proposed, snapshot));
    if (limitsSaved < 0
        || (limitsSaved == 0
            && !search.isWorthwhile(
                Gain.expected(proposed, problem),
                Gain.expected(current, problem),
                problem.shop()))) {
      return Optional.empty();
    }
    return Optional.of(
        publish(
            Cause.IMPROVED,
            search.causedAt(),
            snapshot,
            proposed,
            frontAround(proposed.objectives(), result),
            Set.of()));
  }

  /** A valid plan for the snapshot that keeps as much of {@code previous} as it can. */
  static PlanRepair.Result fit(Snapshot snapshot, List<Operation> previous) {
    Problem problem = snapshot.problem();
    long freeze = problem.shop().policy().freeze();
    OperationTable known = OperationTable.of(previous);
    long kept = problem.lots().stream().filter(lot -> known.numberOf(lot.id()) >= 0).count();
    // With little to keep, a dispatch rule does far better than queueing the new lots at the back.
    if (kept == 0 || (freeze == 0 && 2 * kept < problem.lots().size())) {
      Front first =
          Solver.solve(
              SolveRequest.of(problem, new Budget.Evaluations(1), snapshot.prefer(), 0, 1),
              SearchObserver.NONE);
      return new PlanRepair.Result(first.choose(snapshot.prefer()), Set.of());
    }
    return PlanRepair.repair(problem, known, freeze);
  }

  /** A step that waited for a pinned start must not go on waiting once the pin has changed. */
  private void stopDeferring(StepId step) {
    Operation planned = OperationTable.of(operations).find(step);
    if (planned == null || !planned.deferred()) {
      return;
    }
    operations =
        operations.stream()
            .map(
                old ->
                    old.equals(planned)
                        ? new Operation(
                            old.lotId(), old.step(), old.machineId(), old.start(), old.end())
                        : old)
            .toList();
  }

  private BrokenLimits broken(Plan plan, Snapshot snapshot) {
    return BrokenLimits.of(plan, snapshot.problem())
        .plusBreaches(Pins.broken(floor.pins(), snapshot, plan).size());
  }

  /**
   * The published plan, with the search's other plans that neither beat it nor are beaten by it.
   */
  private static List<Objectives> frontAround(Objectives published, Search.Result result) {
    EnergyObjective third = result.search().snapshot().problem().shop().energyObjective();
    Objectives proposal = result.front().get(result.chosen());
    return published.withTradeOffs(
        result.front().stream().filter(other -> !other.equals(proposal)), third);
  }

  private Publication publish(
      Cause cause,
      long since,
      Snapshot snapshot,
      Plan plan,
      List<Objectives> front,
      Set<StepId> forced) {
    Publication publication =
        new Publication(
            ++version,
            cause,
            since,
            snapshot,
            plan,
            Publication.listed(plan, snapshot.problem()),
            front,
            Moves.between(listed, plan.operations()),
            forced,
            Pins.broken(floor.pins(), snapshot, plan));
    plannedAt = snapshot.problem().now();
    operations = plan.operations();
    listed = publication.listed();
    watch =
        new PlanWatch(
            floor,
            plannedAt,
            listed,
            plan.sleeps().stream()
                .filter(sleep -> sleep.start() < publication.horizonEnd())
                .toList());
    untouched = publication;
    return publication;
  }

  private void owe(Cause cause, long wallTime) {
    if (owed == null) {
      causedAt = wallTime;
    }
    owed = owed == null || cause.compareTo(owed) < 0 ? cause : owed;
  }
}
