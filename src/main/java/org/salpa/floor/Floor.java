package org.salpa.floor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.Preference;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;
import org.salpa.model.problem.Stops;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * One shop as its events describe it. Events may be recorded in any order and any number of times
 * with the same result, so replaying {@link #retained} rebuilds a floor.
 */
public final class Floor {
  /**
   * What outlasts the events that it came from.
   *
   * @param earliest the time of the first event
   * @param latest the time of the last event
   * @param forgottenArrival the latest arrival of any lot that has been forgotten
   */
  public record Marks(long earliest, long latest, long forgottenArrival) {
    public static final Marks NONE = new Marks(Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);
  }

  /** A lot may stay in a cascading tool this much longer than its time, however small the drift. */
  private static final long LEAST_CASCADE_OVERRUN = Duration.ofMinutes(5).toMillis();

  private final Map<String, LotRecord> lots = new TreeMap<>();

  /** The lots that may be in process. Most of those that are remembered are long done. */
  private final Map<String, LotRecord> unsettled = new TreeMap<>();

  private final Map<String, MachineHistory> machines = new HashMap<>();
  private final Map<String, Instruction> instructions = new HashMap<>();
  private final Map<StepId, Instruction> pins = new HashMap<>();
  private final ModelHistory models = new ModelHistory();
  private @Nullable Instruction preference;
  private Marks marks;

  public Floor(Marks marks) {
    this.marks = marks;
  }

  /**
   * Takes an event on trust, and says whether it was news. {@link Admission} decides which to take.
   */
  public boolean record(FloorEvent event) {
    if (event instanceof ModelChange change) {
      unsettled.putAll(lots);
      return models.add(change);
    }
    advanceTo(event.time());
    if (event instanceof LotReport report) {
      LotRecord lot = lots.computeIfAbsent(report.lotId(), id -> new LotRecord());
      unsettled.put(report.lotId(), lot);
      boolean newForLot = lot.add(report);
      boolean newForMachine =
          report.type().isOnMachine() && history(report.machineId()).add(report);
      return newForLot || newForMachine;
    }
    if (event instanceof MachineReport report) {
      return history(report.machineId()).add(report);
    }
    return recordInstruction((Instruction) event);
  }

  /** Notes that the events' clock has reached this time. */
  public void advanceTo(long time) {
    marks =
        new Marks(
            Math.min(marks.earliest, time), Math.max(marks.latest, time), marks.forgottenArrival);
  }

  public boolean hasModel() {
    return !models.isEmpty();
  }

  public Shop shop() {
    return index().shop();
  }

  public Marks marks() {
    return marks;
  }

  /**
   * The shop's now. Before its first event, a shop on the events' clock stands at its model's time.
   */
  public long now(long wallTime) {
    if (shop().policy().clock() == Policy.Clock.WALL) {
      return wallTime;
    }
    return marks.latest == Long.MIN_VALUE ? models.currentSince() : marks.latest;
  }

  /** The planner's latest choice, or else the model's. */
  public Preference preference() {
    return preference != null && preference.action() instanceof Instruction.Prefer prefer
        ? prefer.preference()
        : shop().policy().prefer();
  }

  /** How many lots are in process. */
  public int wip() {
    return (int) lotsInProcess().count();
  }

  /** The most frequent size of a route's lots in process; 1 if it has none. */
  public int usualQuantity(String route) {
    return lotsInProcess()
        .filter(lot -> route.equals(lot.arrival().details().route()))
        .collect(Collectors.groupingBy(LotRecord::quantity, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** How the machines have broken down, for as far back as is remembered. */
  public Stops stops(long now) {
    List<Machine> all = shop().machines();
    LongSummaryStatistics lengths =
        all.stream().flatMapToLong(machine -> history(machine.id()).stops()).summaryStatistics();
    return lengths.getSum() == 0
        ? Stops.NONE
        : new Stops(
            Math.min(
                1,
                (double) lengths.getSum()
                    / all.size()
                    / (double)
                        Math.max(1, Math.min(now - marks.earliest, shop().policy().retention()))),
            (long) lengths.getAverage());
  }

  /** Every event that the floor still rests on. */
  public Set<FloorEvent> retained() {
    Set<FloorEvent> events = Collections.newSetFromMap(new IdentityHashMap<>());
    lots.values().forEach(lot -> events.addAll(lot.reports()));
    machines.values().forEach(machine -> events.addAll(machine.events()));
    events.addAll(instructions.values());
    events.addAll(pins.values());
    events.addAll(models.changes());
    Optional.ofNullable(preference).ifPresent(events::add);
    return events;
  }

  /**
   * Forgets finished lots, commands and machine history that are older than the policy's retention.
   */
  public void expire(long wallTime) {
    long cutOff = now(wallTime) - shop().policy().retention();
    for (Iterator<LotRecord> each = lots.values().iterator(); each.hasNext(); ) {
      LotRecord lot = each.next();
      if (!lot.hasArrived()) {
        each.remove();
      } else if (lot.lastHeardOf() < cutOff && isDone(lot)) {
        marks =
            new Marks(
                marks.earliest,
                marks.latest,
                Math.max(marks.forgottenArrival, lot.arrival().time()));
        each.remove();
      }
    }
    unsettled.keySet().removeIf(id -> !lots.containsKey(id));
    NamedSteps named = new NamedSteps();
    lots.values().forEach(lot -> lot.forgetStepsBut(named.of(lot.steps(index()))));
    // Work that ended unreported is judged by what followed it, so that has to stay too.
    Map<String, Long> openSince = new HashMap<>();
    lotsInProcess()
        .map(lot -> lot.position().start())
        .filter(Objects::nonNull)
        .forEach(start -> openSince.merge(start.machineId(), start.time(), Math::min));
    machines.forEach(
        (id, history) ->
            history.forgetBefore(Math.min(cutOff, openSince.getOrDefault(id, cutOff))));
    models.forgetBefore(
        lots.values().stream()
            .filter(this::isDone)
            .map(lot -> position(lot).previousEnd())
            .filter(Objects::nonNull)
            .reduce(cutOff, Math::min));
    instructions.values().removeIf(instruction -> instruction.time() < cutOff);
    pins.keySet().removeIf(step -> !lots.containsKey(step.lotId()));
  }

  public ShopIndex index() {
    return models.current();
  }

  public @Nullable LotRecord lot(String id) {
    LotRecord lot = lots.get(id);
    return lot != null && lot.hasArrived() ? lot : null;
  }

  /** Every lot that is remembered, done or not. */
  Stream<LotRecord> arrivedLots() {
    return lots.values().stream().filter(LotRecord::hasArrived);
  }

  /** In order of id. */
  Stream<LotRecord> lotsInProcess() {
    List<LotRecord> inProcess = new ArrayList<>();
    for (Iterator<LotRecord> each = unsettled.values().iterator(); each.hasNext(); ) {
      LotRecord lot = each.next();
      if (lot.hasArrived() && !isDone(lot)) {
        inProcess.add(lot);
      } else if (!lot.hasArrived() || lot.position().start() == null) {
        // Only a report of its own or a model can change that.
        // An open start depends on its machine too.
        each.remove();
      }
    }
    return inProcess.stream();
  }

  boolean knowsMachine(String id) {
    return index().machine(id) != null
        || (machines.containsKey(id) && !history(id).events().isEmpty());
  }

  public MachineHistory history(String machineId) {
    return machines.computeIfAbsent(machineId, id -> new MachineHistory());
  }

  /** The pins in force, in order of lot and step. */
  public List<Pin> pins() {
    List<Pin> set = new ArrayList<>();
    for (Instruction instruction : pins.values()) {
      if (instruction.action() instanceof Instruction.SetPin action) {
        set.add(action.pin());
      }
    }
    set.sort(
        Comparator.comparing((Pin pin) -> pin.step().lotId())
            .thenComparingInt(pin -> pin.step().step()));
    return set;
  }

  /**
   * Where the lot is, in the light of its machine's history. Work is lost when its machine goes
   * down or leaves the model, and taken as finished when a lot starts there that does not {@link
   * #shareMachine share the machine} with it.
   */
  public LotRecord.Position position(LotRecord lot) {
    return lot.pastSkips(positionBeforeSkips(lot));
  }

  /**
   * Whether the lot of one start may still be in its machine at a later start: in one batch, or
   * ahead of it in a cascade.
   */
  public boolean shareMachine(LotReport earlier, LotReport later) {
    Lot lot = lotAt(earlier);
    if (lot == null) {
      return false;
    }
    Step step = lot.step(earlier.step());
    long duration = step.durationOn(earlier.machineId(), lot.quantity());
    long since = later.time() - earlier.time();
    if (step.cascade() != null) {
      return since < duration + Math.max(LEAST_CASCADE_OVERRUN, shop().policy().drift());
    }
    Lot other = step.batch() == null || 2 * since > duration ? null : lotAt(later);
    return other != null
        && other.step(later.step()).batch() != null
        && other.batchFamily(later.step()).equals(lot.batchFamily(earlier.step()));
  }

  /** What the machine is set up for, by its latest setup or else its latest work, if known. */
  public @Nullable String recipeOn(String machineId) {
    MachineHistory history = history(machineId);
    return history
        .setup()
        .map(MachineReport::recipe)
        .or(() -> history.lastWork().map(work -> recipeOf(new StepId(work.lotId(), work.step()))))
        .orElse(null);
  }

  /** Null if the step has no recipe, or is not known. */
  public @Nullable String recipeOf(StepId step) {
    LotRecord lot = lot(step.lotId());
    List<Step> steps = lot == null ? List.of() : lot.steps(index());
    return step.step() > steps.size() ? null : steps.get(step.step() - 1).recipe();
  }

  /** Where the step that a report is about runs; null if that is not known. */
  public @Nullable Station stationOf(LotReport report) {
    Lot lot = lotAt(report);
    return lot == null ? null : index().station(lot.step(report.step()).station());
  }

  /**
   * The lot at the step that a report is about; null if the lot is forgotten, or has no such step
   * now.
   */
  @Nullable Lot lotAt(LotReport work) {
    LotRecord record = lot(work.lotId());
    return record == null || work.step() > record.steps(index()).size()
        ? null
        : record.at(work.step(), index());
  }

  private LotRecord.Position positionBeforeSkips(LotRecord lot) {
    LotRecord.Position own = lot.position();
    LotReport start = own.start();
    if (start == null) {
      return own;
    }
    FloorEvent interruption =
        history(start.machineId()).interruptionOf(start, this::shareMachine).orElse(null);
    if (interruption instanceof LotReport next) {
      return new LotRecord.Position(own.nextStep() + 1, next.time(), null);
    }
    boolean lost = interruption != null || index().machine(start.machineId()) == null;
    return lost ? new LotRecord.Position(own.nextStep(), null, null) : own;
  }

  /**
   * A lot is done once it has finished its route, as that is now or as it was then. One whose route
   * is gone, or has become too short for it, is stranded and not done.
   */
  boolean isDone(LotRecord lot) {
    if (lot.isScrapped()) {
      return true;
    }
    LotRecord.Position position = position(lot);
    Long ended = position.previousEnd();
    int finished = position.nextStep() - 1;
    return ended != null
        && (finished == lot.steps(index()).size()
            || finished == lot.steps(models.before(ended)).size());
  }

  private boolean recordInstruction(Instruction instruction) {
    if (instructions.putIfAbsent(instruction.eventId(), instruction) != null) {
      return false;
    }
    BinaryOperator<Instruction> later = BinaryOperator.maxBy(Instruction.ORDER);
    if (instruction.action() instanceof Instruction.Prefer) {
      preference = preference == null ? instruction : later.apply(preference, instruction);
    }
    instruction.step().ifPresent(step -> pins.merge(step, instruction, later));
    return true;
  }
}
