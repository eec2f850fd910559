package org.salpa.stream.shop;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.salpa.floor.Floor;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Position;
import org.salpa.model.Interval;
import org.salpa.model.Preference;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;
import org.salpa.solver.RandomProblems;

/**
 * A seeded MES for a random shop. It works its lots off, loses and delays reports, changes the
 * model, and throws in events of every type, sensible or not.
 */
final class RandomFeed {
  static final long MINUTE = 60_000;
  static final long RETENTION = 24 * 60 * MINUTE;
  private static final int USUAL_WIP = 6;
  private static final String FORGOTTEN = "forgotten";

  private final Random random;
  private final Floor floor;
  private final Consumer<FloorEvent> sink;
  private final Policy policy;
  private final List<FloorEvent> delayed = new ArrayList<>();
  private final List<String> commands = new ArrayList<>();
  private Shop shop;
  private long now;
  private int events;
  private int lots;
  private boolean hasForgottenLot;

  /** The sink must put the events that it accepts on this floor. */
  RandomFeed(long seed, Floor floor, Consumer<FloorEvent> sink) {
    random = new Random(seed);
    this.floor = floor;
    this.sink = sink;
    Problem drawn = RandomProblems.drawFresh(random.nextLong());
    Policy usual = Policy.DEFAULT;
    policy =
        new Policy(
            pick(List.of(Policy.Clock.values())),
            usual.solveTime(),
            usual.prefer(),
            null,
            pick(List.of(0L, 10 * MINUTE)),
            pick(List.of(30 * MINUTE, usual.horizon())),
            usual.margin(),
            usual.uncertainty(),
            5 * MINUTE,
            usual.period(),
            usual.assumedDowntime(),
            RETENTION,
            Duration.ofSeconds(1),
            true);
    shop = drawn.shop().with(policy);
    now = drawn.now();
  }

  Shop shop() {
    return shop;
  }

  long now() {
    return now;
  }

  void begin() {
    remodel(shop);
  }

  /** Adds a lot that starts, loses its machine and is held for good. */
  void forgetALot() {
    hasForgottenLot = true;
    Lot lot = newLot(FORGOTTEN);
    String machine = shop.machines().get(0).id();
    sink.accept(LotReport.arrival(id(), now, lot));
    sink.accept(
        LotReport.work(id(), LotReport.Type.STARTED, now, new StepId(FORGOTTEN, 1), machine));
    sink.accept(
        new MachineReport(id(), machine, EquipmentState.UNSCHEDULED_DOWN, now + 1, null, null));
    sink.accept(LotReport.about(id(), LotReport.Type.HELD, now + 1, new StepId(FORGOTTEN, 0)));
  }

  /** Mostly minutes, and now and then hours. */
  void passTime() {
    now += MINUTE * (1 + random.nextInt(random.nextInt(6) == 0 ? 600 : 20));
  }

  void sendSome() {
    List<FloorEvent> late = List.copyOf(delayed);
    delayed.clear();
    late.forEach(sink);
    inProcess().forEach(this::work);
    if (inProcess().size() < USUAL_WIP) {
      send(LotReport.arrival(id(), now, newLot(random.nextInt(8) == 0 ? anyLot() : "L" + ++lots)));
    }
    for (int left = random.nextInt(4); left > 0; left--) {
      switch (random.nextInt(10)) {
        case 0, 1, 2, 3 -> send(oddReport(pick(List.of(LotReport.Type.values()))));
        case 4, 5 -> send(machineReport());
        case 6 -> send(new MeterReport(id(), anyMachine(), now, random.nextInt(9), false));
        case 7, 8 -> command();
        default -> changeMuch();
      }
    }
  }

  private void work(LotRecord lot) {
    Position position = floor.position(lot);
    StepId step = new StepId(lot.id(), position.nextStep());
    if (position.doubt() != null || step.step() > lot.steps().size()) {
      send(LotReport.about(id(), LotReport.Type.SCRAPPED, now, new StepId(lot.id(), 0)));
    } else if (position.start() != null && random.nextInt(3) > 0) {
      LotReport finish =
          LotReport.work(id(), LotReport.Type.FINISHED, now, step, position.start().machineId());
      if (random.nextInt(10) > 0) {
        send(finish);
      }
    } else if (position.start() == null && random.nextInt(3) > 0) {
      Station station = floor.index().station(lot.steps().get(step.step() - 1).station());
      String machine =
          station == null || random.nextInt(15) == 0 ? anyMachine() : pick(station.machines()).id();
      boolean busy = floor.history(machine).lastWork().filter(LotReport::isStart).isPresent();
      if (!busy || random.nextInt(3) == 0) {
        send(LotReport.work(id(), LotReport.Type.STARTED, now, step, machine));
      }
    }
  }

  private LotReport oddReport(LotReport.Type type) {
    boolean coin = random.nextBoolean();
    boolean moves = type == LotReport.Type.UPDATED && coin;
    boolean hasStep =
        type.isWork()
            || type.describesLot()
            || type == LotReport.Type.REWORKED
            || type == LotReport.Type.SKIPPED
            || moves;
    LotReport.Extra extra =
        switch (type) {
          case HELD, RESUMED ->
              coin ? new LotReport.Hold("h" + random.nextInt(2)) : LotReport.Plain.NONE;
          case SPLIT -> new LotReport.Split(List.of(new LotReport.Child("L" + ++lots, 1)));
          case MERGED -> new LotReport.Merge(anyLot());
          case SNAPSHOT -> new LotReport.Status(random.nextInt(4) == 0, null, null, 0);
          default -> LotReport.Plain.NONE;
        };
    String lotId =
        extra instanceof LotReport.Merge merge
            ? otherThan(merge.into())
            : anyLot(type == LotReport.Type.SPLIT ? lots - 1 : lots);
    return new LotReport(
        id(),
        lotId,
        type,
        now,
        hasStep ? anyStep() : StepName.NONE,
        type.isWork() || (type == LotReport.Type.SNAPSHOT && coin) ? anyMachine() : "",
        type.describesLot() || type == LotReport.Type.UPDATED
            ? details(
                type.describesLot() || (moves && random.nextBoolean()) ? anyRoute().id() : null)
            : LotReport.Details.NONE,
        extra);
  }

  private LotReport.Details details(String route) {
    return new LotReport.Details(
        route,
        List.of(),
        null,
        soon(),
        null,
        random.nextBoolean() ? null : 1 + random.nextInt(3),
        null);
  }

  private MachineReport machineReport() {
    EquipmentState state = pick(List.of(EquipmentState.values()));
    String recipe = pick(List.of("a", "b", "c"));
    return new MachineReport(
        id(),
        anyMachine(),
        state,
        now,
        random.nextBoolean() ? null : soon(),
        null,
        state == EquipmentState.STANDBY && random.nextBoolean() ? recipe : null,
        random.nextInt(5) > 0 ? null : random.nextBoolean() ? Set.of() : Set.of(recipe));
  }

  private void command() {
    String lot = anyLot();
    long time = soon();
    Instruction.Action action =
        pick(
            List.of(
                new Instruction.Replan(),
                new Instruction.Prefer(new Preference(1, random.nextInt(3), 2)),
                new Instruction.SetPin(lot, anyStep(), anyMachine(), null),
                new Instruction.SetPin(lot, anyStep(), anyMachine(), time),
                new Instruction.Unpin(lot, anyStep()),
                new Instruction.PlannerHold(lot),
                new Instruction.PlannerResume(lot),
                new Instruction.Expedite(lot),
                new Instruction.SetDue(lot, time),
                new Instruction.AddDowntime(anyMachine(), new Interval(time, time + 20 * MINUTE)),
                new Instruction.PlanLot("L" + (lots + 1), anyRoute().id(), time, 5, 1),
                new Instruction.Undo(
                    commands.isEmpty() ? "none" : commands.get(commands.size() - 1))));
    commands.add(id());
    send(new Instruction(commands.get(commands.size() - 1), now, action));
  }

  private void changeMuch() {
    switch (random.nextInt(8)) {
      case 0 -> remodel(RandomProblems.drawFresh(random.nextLong()).shop().with(policy));
      case 1, 2 -> remodel(shop.withRoutes(shop.routes().stream().map(this::revised).toList()));
      case 3, 4 ->
          remodel(
              shop.with(
                  new Tariff(
                      List.of(
                          new Tariff.Row(
                              new Tariff.Dated(now, now + RETENTION),
                              random.nextDouble(),
                              null)))));
      case 5 -> sendWholeSnapshot();
      default -> {}
    }
  }

  /** A step is repeated or dropped. Steps that name others by position must stay behind it. */
  private Route revised(Route route) {
    List<Step> steps = new ArrayList<>(route.steps());
    int first = 0;
    for (int i = 0; i < steps.size(); i++) {
      first =
          steps.get(i).sameMachineAs() != null || steps.get(i).maxWaitFrom() != null
              ? i + 1
              : first;
    }
    if (steps.size() > Math.max(3, first)) {
      steps.remove(random.nextInt(first, steps.size()));
    } else {
      steps.add(random.nextInt(first, steps.size() + 1), steps.get(0));
    }
    return new Route(route.id(), steps);
  }

  private void sendWholeSnapshot() {
    List<LotRecord> listed = hasForgottenLot ? List.of() : inProcess().stream().skip(1).toList();
    LotReport.Status status = new LotReport.Status(false, null, id(), listed.size());
    listed.forEach(
        lot ->
            send(
                new LotReport(
                    id(),
                    lot.id(),
                    LotReport.Type.SNAPSHOT,
                    now,
                    StepName.at(1),
                    "",
                    details(anyRoute().id()),
                    status)));
  }

  private void remodel(Shop next) {
    shop = next;
    sink.accept(new ModelChange(next, now, events++));
  }

  private void send(FloorEvent event) {
    int fate = random.nextInt(20);
    if (fate < 2) {
      delayed.add(event);
    }
    if (fate > 0) {
      sink.accept(event);
    }
  }

  private List<LotRecord> inProcess() {
    return floor.lotsInProcess().stream().filter(lot -> !lot.id().equals(FORGOTTEN)).toList();
  }

  private Lot newLot(String lotId) {
    Route route = anyRoute();
    return new Lot(
        lotId,
        random.nextInt(5) == 0 ? null : route.id(),
        route.steps(),
        1 + random.nextInt(3),
        1,
        now,
        soon(),
        1 + random.nextInt(3),
        LotHistory.NONE);
  }

  private String anyLot() {
    return anyLot(lots);
  }

  /** One of the latest, which may be done or forgotten. */
  private String anyLot(int latest) {
    return "L" + Math.max(0, latest - random.nextInt(2 * USUAL_WIP));
  }

  private String otherThan(String lotId) {
    String other = anyLot();
    return other.equals(lotId) ? "nobody" : other;
  }

  private StepName anyStep() {
    return StepName.at(1 + random.nextInt(4));
  }

  private String anyMachine() {
    return pick(shop.machines()).id();
  }

  private Route anyRoute() {
    return pick(shop.routes());
  }

  private long soon() {
    return now + MINUTE * random.nextInt(90);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String id() {
    return "e%07d".formatted(events++);
  }
}
