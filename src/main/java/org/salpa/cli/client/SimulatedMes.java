package org.salpa.cli.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.DispatchList;
import org.salpa.avro.ShopStatus;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ComparisonReport;
import org.salpa.cli.print.PlanLine;
import org.salpa.cli.print.TextTable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Line;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.ScoredLine;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.client.Subscriber;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanAssembler;
import org.salpa.wire.records.PlanRecords;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A simulated line in the role of an MES. It knows the service only through the topics. */
public final class SimulatedMes {
  private static final Duration STEP = Duration.ofMillis(100);
  private static final long SCORE_PERIOD = Duration.ofSeconds(10).toNanos();

  /** The line runs at most this share of a mean operation ahead of the planner. */
  private static final double MOST_LEAD = 0.1;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The shop file to simulate. Default: a built-in TFT-LCD array line.")
  private @Nullable Path path;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop this long after the first plan, such as 60s. Default: run until Ctrl-C.")
  private @Nullable Duration duration;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description =
          "Run N times faster than real time, if the planner is fast enough. Default: 120.")
  private double speed = 120;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed for arrivals, operation times and breakdowns. Default: 1.")
  private long seed = 1;

  @Mixin private ShopSource source = new ShopSource();

  private final PlanAssembler assembler = new PlanAssembler();
  private final List<FloorEvent> unsent = new ArrayList<>();

  /** Throws if the simulation should not go on. */
  @FunctionalInterface
  public interface Watchdog {
    void check() throws IOException;
  }

  /** Checks the options and reads the shop, before anything is started. */
  public Scenario prepare() {
    Subcommand.require(
        speed > 0 && speed <= 100_000,
        "--speed must be above 0 and at most 100000, but is " + speed);
    Scenario scenario =
        path == null
            ? ArrayLine.steady(0)
            : source.read(path, System.currentTimeMillis()).scenario();
    // Simulated time runs ahead of the wall clock.
    return scenario.with(scenario.shop().policy().on(Policy.Clock.EVENTS));
  }

  public void play(Scenario given, Cluster cluster, PrintWriter out, Watchdog watchdog)
      throws IOException {
    try (Subscriber subscriber =
            new Subscriber(
                cluster,
                Stream.concat(Subscriber.PLAN_TOPICS.stream(), Stream.of(Topic.SHOP_STATUS))
                    .toList());
        Publisher publisher = new Publisher(cluster)) {
      String shopId = given.shop().id();
      long start = clearEarlierRun(subscriber, shopId);
      Scenario scenario = given.startingAt(start);
      ScoredLine ours = new ScoredLine(scenario, seed, unsent::add);
      TwinLine twin = new TwinLine(scenario, seed);
      PacedClock clock =
          new PacedClock(
              start, speed, Math.max(1, (long) (MOST_LEAD * (double) scenario.meanDuration())));
      out.printf(
          "Playing %s at %s times real time.%n",
          path == null
              ? "a five-mask TFT-LCD array line (illustrative figures)"
              : "shop " + PlanLine.printable(shopId),
          TextTable.number(speed));
      // The line stands still until it has something to follow.
      Long firstPlanAt = null;
      long scoredAt = System.nanoTime();
      long tick = scoredAt;
      while (firstPlanAt == null || duration == null || tick - firstPlanAt < duration.toNanos()) {
        watchdog.check();
        long before = tick;
        tick = System.nanoTime();
        ours.line.advanceTo(
            clock.advance(Duration.ofNanos(firstPlanAt == null ? 0 : tick - before)));
        unsent.forEach(event -> clock.sent(event.time()));
        send(scenario.shop(), publisher);
        for (PlanRecords plan : poll(subscriber, shopId, clock::plannerAt)) {
          if (plan.schedule().getWip() > 0 || firstPlanAt != null) {
            out.println(PlanLine.of(plan.schedule()));
            follow(plan, ours.line);
            firstPlanAt = requireNonNullElse(firstPlanAt, tick);
          }
        }
        if (tick - scoredAt >= SCORE_PERIOD) {
          scoredAt = tick;
          printScore(scenario.shop(), ours, twin, clock, out);
        }
      }
      printScore(scenario.shop(), ours, twin, clock, out);
    }
  }

  private static void printScore(
      Shop shop, ScoredLine ours, TwinLine twin, PacedClock clock, PrintWriter out) {
    twin.outcomeAt(ours.line.now())
        .ifPresent(
            rule ->
                out.println(
                    new ComparisonReport(
                                shop,
                                new Sample(List.of(ours.outcome())),
                                new Sample(List.of(rule)))
                            .line()
                        + (clock.wasSlowed() ? "  (the clock has waited for the planner)" : "")));
  }

  /** Scraps what an earlier run left on the floor, and returns a start that is after all of it. */
  private long clearEarlierRun(Subscriber subscriber, String shopId) throws IOException {
    List<PlanRecords> last = List.of();
    while (!subscriber.isCaughtUp()) {
      List<PlanRecords> plans = poll(subscriber, shopId, time -> {});
      last = plans.isEmpty() ? last : plans;
    }
    long now = System.currentTimeMillis();
    if (last.isEmpty()) {
      return now;
    }
    PlanRecords plan = last.get(last.size() - 1);
    long cleared = Math.max(now, plan.schedule().getHorizonEnd().toEpochMilli());
    plan.forecasts().stream()
        .flatMap(page -> page.getLots().stream())
        .map(lot -> lot.getLotId().toString())
        .forEach(
            id ->
                unsent.add(
                    new LotReport(
                        "clear-" + cleared + "-" + id,
                        id,
                        LotReport.Type.SCRAPPED,
                        cleared,
                        0,
                        "",
                        LotReport.Details.NONE)));
    plan.lists().stream()
        .map(list -> list.getMachineId().toString())
        .forEach(
            id ->
                unsent.add(
                    new MachineReport(
                        "clear-" + cleared + "-" + id,
                        id,
                        EquipmentState.STANDBY,
                        cleared,
                        null,
                        null)));
    return cleared + 1;
  }

  private void send(Shop shop, Publisher publisher) throws IOException {
    for (FloorEvent event : unsent) {
      publisher.send(shop, event);
    }
    unsent.clear();
  }

  /**
   * The shop's new plans. {@code reached} hears each time up to which the planner has seen its
   * events.
   */
  private List<PlanRecords> poll(Subscriber subscriber, String shopId, LongConsumer reached)
      throws IOException {
    List<PlanRecords> plans = new ArrayList<>();
    for (Subscriber.Received received : subscriber.poll(STEP)) {
      if (received.value() instanceof ShopStatus status
          && shopId.contentEquals(status.getShopId())) {
        reached.accept(status.getNow().toEpochMilli());
      } else if (received.value() != null) {
        assembler
            .add(received.value())
            .filter(plan -> shopId.contentEquals(plan.schedule().getShopId()))
            .ifPresent(plans::add);
      }
    }
    plans.forEach(plan -> reached.accept(plan.schedule().getPlannedAt().toEpochMilli()));
    return plans;
  }

  private static void follow(PlanRecords plan, Line line) {
    List<MachineSpan> sleeps = new ArrayList<>();
    for (DispatchList list : plan.lists()) {
      list.getSleeps()
          .forEach(
              sleep ->
                  sleeps.add(
                      new MachineSpan(
                          list.getMachineId().toString(),
                          sleep.getStart().toEpochMilli(),
                          sleep.getEnd().toEpochMilli())));
    }
    line.follow(plan.operations(), sleeps);
  }
}
