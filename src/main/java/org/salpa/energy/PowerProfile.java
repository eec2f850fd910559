package org.salpa.energy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/**
 * What every machine does from now to the end of a set of operations: work, setups, idling and
 * sleep. The stretches are worked out anew for each reader, since a fab's plan has a million.
 */
public final class PowerProfile {
  /** Hears each machine's stretches, earliest first. Closures are left out. */
  @FunctionalInterface
  public interface Reader {
    void span(Machine machine, PowerSpan span);
  }

  private final Problem problem;
  private final OperationTable operations;
  private final Lot[] lots;
  private final long end;

  public PowerProfile(Problem problem, List<Operation> operations) {
    this(problem, operations, problem.now());
  }

  private PowerProfile(Problem problem, List<Operation> operations, long leastEnd) {
    this.problem = problem;
    this.operations = OperationTable.of(operations);
    lots = this.operations.lotsIn(problem);
    end =
        IntStream.range(0, lots.length)
            .mapToLong(this.operations::completion)
            .reduce(leastEnd, Math::max);
  }

  /** This profile, with its machines idle or asleep until the given time if it ends before that. */
  public PowerProfile lastingUntil(long time) {
    return time <= end ? this : new PowerProfile(problem, operations, time);
  }

  public Problem problem() {
    return problem;
  }

  public long end() {
    return end;
  }

  /** Lays out the machines of each station that draw any power, for a reader of that station. */
  public void read(Function<Station, Reader> readers) {
    layOut(machine -> machine.power().drawsPower(), readers, null);
  }

  public EnergyUse use() {
    EnergyBill bill = new EnergyBill(new EnergyLedger(problem.shop(), problem.now()));
    read(station -> (machine, span) -> bill.add(span));
    return bill.use();
  }

  /** The operations with their setups, sleeps and objectives. */
  public Plan toPlan() {
    EnergyBill bill = new EnergyBill(new EnergyLedger(problem.shop(), problem.now()));
    List<MachineSpan> setups = new ArrayList<>();
    List<MachineSpan> sleeps = new ArrayList<>();
    Reader reader =
        (machine, span) -> {
          bill.add(span);
          if (span.state() == PowerState.SLEEP) {
            sleeps.add(new MachineSpan(machine.id(), span.start(), span.end()));
          }
        };
    layOut(
        machine -> machine.power().drawsPower() || problem.condition(machine).asleep(),
        station -> reader,
        setups::add);
    double tardiness =
        IntStream.range(0, lots.length)
            .mapToDouble(lot -> lots[lot].tardiness(operations.completion(lot)))
            .sum();
    return new Plan(bill.objectives(end - problem.now(), tardiness), operations, setups, sleeps);
  }

  private void layOut(
      Predicate<Machine> metered,
      Function<Station, Reader> readers,
      @Nullable Consumer<MachineSpan> setups) {
    Shop shop = problem.shop();
    RateCurve rates = RateCurve.of(shop, shop.energyObjective(), problem.now());
    Calendars calendars = new Calendars(problem);
    Map<String, Timeline> timelines = new LinkedHashMap<>();
    for (Station station : shop.stations()) {
      Reader reader = readers.apply(station);
      for (Machine machine : station.machines()) {
        if (metered.test(machine) || (setups != null && !station.setups().isEmpty())) {
          timelines.put(
              machine.id(),
              new Timeline(
                  station,
                  machine,
                  calendars.of(machine),
                  rates,
                  metered.test(machine) ? reader : null));
        }
      }
    }
    @Nullable Timeline[] byNumber =
        operations.machineIds().stream().map(timelines::get).toArray(Timeline[]::new);
    for (int i = 0; !timelines.isEmpty() && i < operations.size(); i++) {
      int row = operations.rowAt(i);
      Timeline timeline = byNumber[operations.machine(row)];
      if (timeline != null) {
        timeline.add(row, setups);
      }
    }
    timelines.values().forEach(Timeline::close);
  }

  /** One machine's way through the operations. Its times count from now. */
  private final class Timeline {
    private final Machine machine;
    private final SetupTable setupTable;
    private final MachineMeter meter;
    private final MachineMeter.Trace trace;
    private @Nullable String recipe;
    private boolean prepared;
    private long lastStart;
    private long emptyAt;

    Timeline(
        Station station,
        Machine machine,
        Calendar calendar,
        RateCurve rates,
        @Nullable Reader reader) {
      long now = problem.now();
      this.machine = machine;
      setupTable = station.setups();
      meter = new MachineMeter(problem, machine, calendar, rates);
      trace =
          reader == null
              ? MachineMeter.Trace.NONE
              : (state, from, to) ->
                  reader.span(
                      machine,
                      PowerSpan.rated(
                          state,
                          now + from,
                          now + to,
                          machine.power(),
                          problem.shop().powerUnit()));
      recipe = problem.condition(machine).recipe();
      prepared = problem.condition(machine).prepared();
    }

    void add(int row, @Nullable Consumer<MachineSpan> setups) {
      long now = problem.now();
      long start = Math.max(0, operations.start(row) - now);
      long setup = 0;
      if (!setupTable.isEmpty()) {
        String next = lots[operations.lot(row)].step(operations.step(row)).recipe();
        // A run that has begun needs none, and neither do the later lots of a batch.
        setup = start == lastStart ? 0 : setupTable.between(recipe, prepared, next);
        lastStart = start;
        if (problem.condition(machine).keepsRecipeOf(operations.start(row))) {
          recipe = next;
          prepared = false;
        }
      }
      if (setup > 0 && setups != null) {
        long begins = meter.setupStart(start, setup);
        setups.accept(
            new MachineSpan(machine.id(), now + begins, now + meter.calendar().end(begins, setup)));
      }
      meter.run(emptyAt, start, operations.end(row) - now, setup, trace);
      emptyAt = Math.max(emptyAt, operations.end(row) - now);
    }

    void close() {
      meter.tail(emptyAt, end - problem.now(), trace);
    }
  }
}
