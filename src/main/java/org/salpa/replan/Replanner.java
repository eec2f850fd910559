package org.salpa.replan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Admission;
import org.salpa.floor.Calibration;
import org.salpa.floor.Capacity;
import org.salpa.floor.Floor;
import org.salpa.floor.FloorDetails;
import org.salpa.floor.FloorStatistics;
import org.salpa.floor.PlannedSteps;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.learning.Calibrator;
import org.salpa.model.plan.Objectives;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Policy;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.Salp;

/**
 * Keeps one shop planned, at two speeds: a disruption is answered at once by a repair, which runs
 * the published policy again, and a search for a better policy follows. The caller decides when
 * each happens, and on which thread a {@link Search} or a {@link Tuning} runs.
 */
public final class Replanner {
  /**
   * What must survive a restart, besides the floor, the lists and what is {@link Learned}.
   *
   * @param pendingRepair the cause of a repair that has yet to be made
   */
  public record Memo(
      long version,
      long plannedAt,
      @Nullable Cause pendingRepair,
      boolean searchPending,
      boolean newPreference) {
    public static final Memo NONE = new Memo(0, 0, null, false, false);
  }

  private final Floor floor;
  private final Admission admission;
  private final Capacity capacity;
  private final Calibrator calibrator;
  private final Triggers triggers = new Triggers();
  private long version;
  private long plannedAt;
  private @Nullable Cause pendingRepair;
  private long causedAt;
  private boolean searchPending;
  private boolean searching;
  private boolean newPreference;
  private Learned learned;
  private List<Salp> archive = List.of();
  private Lists lists;
  private PlanWatch watch;

  /** That of the latest plan. */
  private @Nullable Situation situation;

  /** Whether no event has come since that plan. */
  private boolean untouched;

  public Replanner(Floor floor, Memo memo, Lists lists, Learned learned, long wallTime) {
    this.floor = floor;
    this.lists = lists;
    capacity = new Capacity(floor);
    admission = new Admission(floor);
    calibrator = new Calibrator(floor);
    version = memo.version;
    plannedAt = memo.plannedAt;
    pendingRepair = memo.pendingRepair;
    searchPending = memo.searchPending;
    newPreference = memo.newPreference;
    causedAt = wallTime;
    this.learned = learned;
    watch = new PlanWatch(floor, plannedAt, lists);
  }

  /** A shop of which nothing is known yet. */
  public static Replanner empty() {
    return new Replanner(new Floor(Floor.Marks.NONE), Memo.NONE, Lists.NONE, Learned.NOTHING, 0);
  }

  public Floor floor() {
    return floor;
  }

  public Memo memo() {
    return new Memo(version, plannedAt, pendingRepair, searchPending || searching, newPreference);
  }

  public Learned learned() {
    return learned;
  }

  public Calibration calibration() {
    return calibrator.calibration();
  }

  public Lists lists() {
    return lists;
  }

  public Capacity capacity() {
    return capacity;
  }

  public Verdict apply(FloorEvent event, long wallTime) {
    return apply(event, wallTime, Long.MAX_VALUE);
  }

  /** The same in a heap that has room for only so many operations. */
  public Verdict apply(FloorEvent event, long wallTime, long room) {
    Optional<Verdict> objection =
        admission.objection(event, wallTime).or(() -> capacity.objection(event, room));
    if (objection.isPresent()) {
      return objection.get();
    }
    Impact impact = Impact.of(event, floor, watch);
    if (!impact.isNews()) {
      return Verdict.SUPERSEDED;
    }
    untouched = false;
    impact.cause().ifPresent(cause -> requestRepair(Trigger.of(cause, event, floor), wallTime));
    if (event instanceof Instruction instruction) {
      Instruction target = floor.target(instruction);
      newPreference |= target.action() instanceof Instruction.Prefer;
      floor.stepOf(target).ifPresent(step -> lists = lists.notDeferring(step));
    }
    if (newPreference || impact.cause().equals(Optional.of(Cause.MODEL))) {
      learned = learned.inDoubt();
    }
    return Verdict.APPLIED;
  }

  /** Requests a repair if time alone has put the plan out of date. */
  public void checkClock(long wallTime) {
    if ((pendingRepair != null && pendingRepair != Cause.PROGRESS) || !floor.hasModel()) {
      return;
    }
    long now = floor.now(wallTime);
    Optional<Operation> overdue = watch.overdue(now);
    if (overdue.isPresent()) {
      requestRepair(Trigger.overdue(overdue.get(), now), wallTime);
    } else if (now >= periodEnd() && (!lists.operations().isEmpty() || floor.wip() > 0)) {
      requestRepair(Cause.PERIODIC, wallTime);
    }
  }

  /**
   * Requests a repair if an event that has been applied outdates the lists, though the floor may
   * have kept to the plan: a start, a finish, or a machine's new state.
   */
  public void showProgress(FloorEvent event, long wallTime) {
    boolean outdates =
        (event instanceof LotReport lot && lot.type().isWork())
            || (event instanceof MachineReport machine
                && machine.state() != lists.states().get(machine.machineId()));
    if (outdates) {
      requestRepair(Trigger.of(Cause.PROGRESS, event, floor), wallTime);
    }
  }

  /** When the plan is renewed even if nothing happens, unless the shop is empty. */
  long periodEnd() {
    return plannedAt + period();
  }

  private long period() {
    Policy policy = floor.shop().policy();
    return Math.min(policy.period(), policy.horizon() / 2);
  }

  /** Why a repair is pending, if one is. */
  public Optional<Cause> pendingRepair() {
    return Optional.ofNullable(pendingRepair);
  }

  /** Makes the pending repair. */
  public Publication repair(long wallTime) {
    return repair(wallTime, plan -> true);
  }

  /**
   * Makes the pending repair, and offers it to an outlet. If that refuses it, a cautious plan is
   * offered in its place. If it refuses both, or throws, the repair is still pending.
   */
  public Publication repair(long wallTime, Predicate<Publication> outlet) {
    Cause cause = requireNonNull(pendingRepair);
    Situation now = Situation.of(floor, calibration(), lists.operations(), learned, wallTime);
    Publication plan = draft(cause, causedAt, now, now.plan(learned.published()), List.of());
    if (!outlet.test(plan)) {
      Situation cautious = now.cautious();
      plan = draft(cause, causedAt, cautious, cautious.plan(Salp.USUAL), List.of());
      if (!outlet.test(plan)) {
        throw new IllegalStateException("neither its plan nor a cautious one is valid");
      }
    }
    boolean stillGood = cause == Cause.PROGRESS && now.now() < learned.searchedAt() + period();
    searchPending =
        (searchPending || !stillGood)
            && now.open().lots().stream().anyMatch(lot -> lot.remainingSteps() > 0);
    pendingRepair = null;
    triggers.repaired(cause);
    return published(plan);
  }

  /** The pending search, unless one is under way or a repair comes first. */
  public Optional<Search> beginSearch(long wallTime) {
    if (!searchPending || searching || pendingRepair != null) {
      return Optional.empty();
    }
    searchPending = false;
    searching = true;
    return Optional.of(new Search(present(wallTime), archive, newPreference, version, causedAt, 0));
  }

  /** Notes that the search is over, with a result or without, so that another may begin. */
  public void endSearch() {
    searching = false;
  }

  /**
   * Takes a search's policy if it is still the better one, and publishes its plan if that differs.
   */
  public Optional<Publication> finishSearch(Search.Result result, long wallTime) {
    return finishSearch(result, wallTime, plan -> true);
  }

  /**
   * The same if an outlet takes the plan. If it does not, or throws, the published policy stays.
   */
  public Optional<Publication> finishSearch(
      Search.Result result, long wallTime, Predicate<Publication> outlet) {
    Search search = result.search();
    Situation then = search.situation();
    endSearch();
    if (!then.snapshot().prefer().equals(floor.preference())) {
      return Optional.empty();
    }
    newPreference &= !search.newPreference();
    archive = result.found().archive();
    learned = learned.measuring(result.found().flowFactors(), then.now(), then.window());
    if (result.proposal().isEmpty()) {
      return Optional.empty();
    }
    // The rule may have been tuned, and the floor have changed, while the search ran.
    boolean sameRule = then.learned().rule().equals(learned.rule());
    Salp proposal =
        sameRule
            ? result.proposal().get()
            : new Salp(learned.rule().settings(), result.proposal().get().keys());
    Situation now = present(wallTime);
    boolean unchanged = sameRule && untouched && version == search.version();
    if (!unchanged && !search.isWorthwhile(now.swarm().gainOf(proposal))) {
      return Optional.empty();
    }
    Learned next = learned.publishing(proposal);
    PolicyPlan plan = now.plan(proposal);
    // A survey shows the figures of the whole plan, and the published ones must not lag behind
    // them.
    if (result.front().isEmpty()
        && Set.copyOf(Publication.listed(plan.near(), now.open()))
            .equals(Set.copyOf(lists.operations()))) {
      learned = next;
      return Optional.empty();
    }
    List<Objectives> others = new ArrayList<>(result.front());
    others.removeIf(other -> other.equals(result.front().get(result.chosen())));
    return Optional.of(draft(Cause.IMPROVED, search.causedAt(), now.with(next), plan, others))
        .filter(outlet)
        .map(this::published);
  }

  /** The slow search, if a turn of it is due. Run one at a time. */
  public Optional<Tuning> dueTuning() {
    return Optional.ofNullable(situation)
        .filter(latest -> pendingRepair == null && Tuning.isDue(latest, learned))
        .map(
            latest -> new Tuning(latest.with(learned), FloorStatistics.stops(floor, latest.now())));
  }

  /** Takes the tuned rule for the plans to come. */
  public void finishTuning(Tuning.Result result) {
    Situation then = result.tuning().situation();
    if (then.snapshot().prefer().equals(floor.preference())) {
      learned = learned.tuned(result.rule(), result.rounds(), then.now());
    }
  }

  /** The floor as it stands. */
  Snapshot snapshot(long wallTime) {
    return stillTrue(wallTime)
        .map(Situation::snapshot)
        .orElseGet(() -> Snapshot.of(floor, new PlannedSteps(floor, calibration()), wallTime));
  }

  private Situation present(long wallTime) {
    return stillTrue(wallTime)
        .map(same -> same.following(lists.operations(), learned))
        .orElseGet(() -> Situation.of(floor, calibration(), lists.operations(), learned, wallTime));
  }

  /** The latest plan's situation, if nothing has happened since and no time has passed. */
  private Optional<Situation> stillTrue(long wallTime) {
    return Optional.ofNullable(situation)
        .filter(latest -> untouched && latest.now() == floor.now(wallTime));
  }

  private Publication draft(
      Cause cause, long since, Situation now, PolicyPlan plan, List<Objectives> alternatives) {
    return new Publication(
        version + 1,
        cause,
        since,
        now,
        Publication.listed(plan.near(), now.open()),
        Publication.sleeps(plan.near(), now.open()),
        plan::whole,
        Publication.lazyProfile(now.snapshot().problem(), plan::whole),
        alternatives,
        lists.operations(),
        triggers.behind(cause),
        FloorDetails.of(floor, now.snapshot()));
  }

  private Publication published(Publication plan) {
    version = plan.version();
    situation = plan.situation();
    learned = situation.learned();
    plannedAt = situation.now();
    lists = plan.lists();
    watch = new PlanWatch(floor, plannedAt, lists);
    untouched = true;
    return plan;
  }

  private void requestRepair(Trigger trigger, long wallTime) {
    triggers.add(trigger);
    requestRepair(trigger.cause(), wallTime);
  }

  private void requestRepair(Cause cause, long wallTime) {
    if (pendingRepair == null) {
      causedAt = wallTime;
    }
    pendingRepair =
        pendingRepair == null || cause.compareTo(pendingRepair) < 0 ? cause : pendingRepair;
  }
}
