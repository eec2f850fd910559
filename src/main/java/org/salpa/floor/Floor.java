package org.salpa.floor;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Lots;
import org.salpa.floor.lot.Position;
import org.salpa.floor.route.ModelHistory;
import org.salpa.floor.route.RouteHistory;
import org.salpa.model.Preference;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * One shop as its events describe it. Events may be recorded in any order and any number of times
 * with the same result, so replaying {@link #retained} rebuilds a floor.
 */
public final class Floor {
  /**
   * Times that must be stored, since the events that they come from may expire.
   *
   * @param earliest the time of the first event
   * @param latest the time of the last event
   * @param forgottenArrival the latest arrival or snapshot of any lot that has been forgotten
   * @param snapshotAt the time of the latest complete snapshot
   * @param readingsFrom meter readings before this time have been dropped
   * @param historyFrom what was over before this time has been dropped for lack of room
   * @param modelsFrom the tariffs and ratings that held before this time have been dropped
   */
  public record Marks(
      long earliest,
      long latest,
      long forgottenArrival,
      long snapshotAt,
      long readingsFrom,
      long historyFrom,
      long modelsFrom) {
    private static final long NEVER = Long.MIN_VALUE;
    public static final Marks NONE =
        new Marks(Long.MAX_VALUE, NEVER, NEVER, NEVER, NEVER, NEVER, NEVER);
  }

  private final ModelHistory models;
  private final Lots lots;
  private final Map<String, MachineHistory> machines = new HashMap<>();
  private final Runs runs = new Runs(this);
  private final Meters meters;
  private final CommandLog commands;
  private long earliest;
  private long latest;
  private long forgottenArrival;
  private long historyFrom;

  /** The wall clock, for a shop that follows it. */
  private long wallNow = Long.MIN_VALUE;

  public Floor(Marks marks) {
    earliest = marks.earliest;
    latest = marks.latest;
    forgottenArrival = marks.forgottenArrival;
    historyFrom = marks.historyFrom;
    models = new ModelHistory(marks.modelsFrom);
    lots = new Lots(models, marks.snapshotAt, this::reviseMachines);
    commands = new CommandLog(lots);
    meters = new Meters(marks.readingsFrom);
  }

  /**
   * Records an event without checking it, which {@link Admission} does. Returns whether it was new.
   */
  public boolean record(FloorEvent event) {
    if (event instanceof ModelChange change) {
      modelChanged();
      return models.add(change);
    }
    advanceTo(event.time());
    if (event instanceof LotReport report) {
      boolean newForLot = lots.add(report);
      boolean newForMachine = report.isOnMachine() && history(report.machineId()).add(report);
      return newForLot || newForMachine;
    }
    if (event instanceof MachineReport report) {
      return history(report.machineId()).add(report);
    }
    return event instanceof MeterReport reading
        ? meters.add(reading)
        : recordInstruction((Instruction) event);
  }

  /** Notes that the events' clock has reached this time. */
  public void advanceTo(long time) {
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
  }

  public boolean hasModel() {
    return !models.isEmpty();
  }

  public Shop shop() {
    return index().shop();
  }

  public ShopIndex index() {
    return models.current();
  }

  public ModelHistory models() {
    return models;
  }

  public Marks marks() {
    return new Marks(
        earliest,
        latest,
        forgottenArrival,
        lots.census().completeAt(),
        meters.keptFrom(),
        historyFrom,
        models.keptFrom());
  }

  /**
   * Moves the shop's clock on, and returns its now. Before its first event, a shop on the events'
   * clock stands at its model's time.
   */
  public long now(long wallTime) {
    wallNow = wallTime;
    return present();
  }

  /** The latest {@link #now}. */
  long present() {
    if (shop().policy().clock() == Policy.Clock.WALL) {
      return wallNow;
    }
    return latest == Long.MIN_VALUE ? models.latest().time() : latest;
  }

  /** From when the history is whole. What lies before may or may not have expired yet. */
  public long remembersFrom() {
    // The wall clock is unknown until it has first been given.
    return Math.max(historyFrom, Math.max(present(), 0) - shop().policy().retention());
  }

  /** The planner's latest choice, or else the model's. */
  public Preference preference() {
    return commands.preference().orElse(shop().policy().prefer());
  }

  /** How many lots are in process. */
  public int wip() {
    return lotsInProcess().size();
  }

  /** Every event that the floor still rests on. */
  public Set<FloorEvent> retained() {
    Set<FloorEvent> events = Collections.newSetFromMap(new IdentityHashMap<>());
    lots.reports().forEach(events::add);
    machines.values().forEach(machine -> events.addAll(machine.events()));
    meters.all().forEach(events::add);
    events.addAll(commands.all());
    events.addAll(models.changes());
    return events;
  }

  /**
   * Forgets finished lots, commands, readings and machine history that are older than the policy's
   * retention.
   */
  public void expire(long wallTime) {
    forgottenArrival =
        Math.max(
            forgottenArrival,
            new Expiry(this, now(wallTime)).run(List.copyOf(machines.values()), commands));
  }

  /** Lets the history before this time expire, whatever the retention. */
  public void shortenHistory(long time) {
    historyFrom = Math.max(historyFrom, time);
  }

  /** Measures this floor as it would be under another model, and leaves it unchanged. */
  <T> T under(ModelChange change, Supplier<T> measure) {
    if (!record(change)) {
      return measure.get();
    }
    try {
      return measure.get();
    } finally {
      models.remove(change);
      modelChanged();
    }
  }

  public Lots lots() {
    return lots;
  }

  public @Nullable LotRecord lot(String id) {
    return lots.get(id);
  }

  /** In order of id. */
  public List<LotRecord> lotsInProcess() {
    return lots.inProcess(this::isDone);
  }

  boolean knowsMachine(String id) {
    return index().machine(id) != null
        || (machines.containsKey(id) && !history(id).events().isEmpty());
  }

  public MachineHistory history(String machineId) {
    return machines.computeIfAbsent(machineId, id -> new MachineHistory());
  }

  public Runs runs() {
    return runs;
  }

  public Meters meters() {
    return meters;
  }

  public Decisions decisions() {
    return new Decisions(commands);
  }

  Optional<Instruction> command(String eventId) {
    return commands.find(eventId);
  }

  /** The command that this one undoes, or else itself. */
  public Instruction target(Instruction command) {
    return commands.target(command);
  }

  /** The step that a pin or an unpin now means. */
  public Optional<StepId> stepOf(Instruction instruction) {
    return commands.stepOf(instruction);
  }

  /** Where the lot is, in the light of its machine's history. */
  public Position position(LotRecord lot) {
    Position own = lot.position();
    Runs.Outcome outcome = own.start() == null ? null : runs.outcome(own);
    if (outcome instanceof Runs.Finished finished) {
      return lot.pastSkips(lot.finished(own, finished.time()));
    }
    return lot.pastSkips(outcome instanceof Runs.Lost ? own.unstarted() : own);
  }

  /** What the machine is set up for, by its latest setup or else its latest work, if known. */
  public @Nullable String recipeOn(String machineId) {
    MachineHistory history = history(machineId);
    return history
        .setup()
        .map(MachineReport::recipe)
        .or(() -> history.lastWork().map(this::stepAt).map(Step::recipe))
        .orElse(null);
  }

  /** Null if the step has no recipe, or is not known. */
  public @Nullable String recipeOf(StepId step) {
    LotRecord lot = lot(step.lotId());
    List<Step> steps = lot == null ? List.of() : lot.steps();
    return step.step() > steps.size() ? null : steps.get(step.step() - 1).recipe();
  }

  /** The route that a report names, or its own steps. */
  RouteHistory routeOf(LotReport report) {
    String routeId = report.details().route();
    return routeId == null ? RouteHistory.of(report.details().steps()) : models.route(routeId);
  }

  /** The step that a report is about; null if that is not known. */
  public @Nullable Step stepAt(LotReport report) {
    Lot lot = lotAt(report);
    return lot == null ? null : lot.step(lot.nextStep());
  }

  /**
   * The lot at the step that a report is about: on its route as that is now, or as it was if the
   * step is gone. Null if the lot is forgotten, or has changed its route since.
   */
  public @Nullable Lot lotAt(LotReport work) {
    LotRecord lot = lot(work.lotId());
    RouteHistory.Found found = lot == null ? null : lot.find(work);
    if (lot == null || found == null) {
      return null;
    }
    return found.present() > 0
        ? lot.at(lot.steps(), found.present())
        : lot.at(found.version().steps(), found.position());
  }

  /**
   * A lot is done once it has left, or has finished its route as that is now or as it was then. One
   * whose route is gone is stranded and not done.
   */
  public boolean isDone(LotRecord lot) {
    return lots.hasLeft(lot) || completion(lot).isPresent();
  }

  /** When the lot ended its last step, if it has. */
  public OptionalLong completion(LotRecord lot) {
    Position position = position(lot);
    Long ended = position.previousEnd();
    if (ended == null) {
      return OptionalLong.empty();
    }
    LotRecord then = lot.underRouteOf(ended - 1);
    return isPastRoute(lot, position) || (then != null && isPastRoute(then, position(then)))
        ? OptionalLong.of(ended)
        : OptionalLong.empty();
  }

  private static boolean isPastRoute(LotRecord lot, Position position) {
    return position.doubt() == null
        && !lot.steps().isEmpty()
        && position.nextStep() > lot.steps().size();
  }

  void modelChanged() {
    lots.modelChanged();
    machines.values().forEach(MachineHistory::revise);
  }

  private void reviseMachines(List<LotReport> reports) {
    reports.stream()
        .filter(LotReport::isOnMachine)
        .forEach(report -> history(report.machineId()).revise());
  }

  private boolean recordInstruction(Instruction command) {
    if (!commands.add(command)) {
      return false;
    }
    commands.reportsFor(command).forEach(this::record);
    return true;
  }
}
