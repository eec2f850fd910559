package org.salpa.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
import org.salpa.model.PowerUnit;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;

class LineTest {
  private static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();
  private static final long MINUTE = 60_000;
  private static final Conditions QUIET = new Conditions(0, 1, 0, 0);

  private final List<FloorEvent> events = new ArrayList<>();

  @Test
  void opensWithTheModelAndItsLotsAndWaitsForOrders() {
    line(List.of()).advanceTo(at(100));

    assertThat(events.get(0)).isInstanceOf(ModelChange.class);
    assertThat(log()).containsExactly("0 x ARRIVED", "0 y ARRIVED");
  }

  @Test
  void startsListedWorkAsSoonAsTransportAndSetupAllow() {
    Line line = line(List.of());
    line.follow(
        List.of(work("x", 1, "A", 50), work("y", 1, "A", 70), work("x", 2, "B", 90)), List.of());

    line.advanceTo(at(100));

    assertThat(starts()).containsExactly("0 x STARTED", "12 x STARTED", "13 y STARTED");
  }

  @Test
  void sleepsUntilDeferredWorkAndWakesInTime() {
    Line line = line(List.of());
    line.follow(
        List.of(new Operation("x", 1, "A", at(40), at(50), true)),
        List.of(new MachineSpan("A", at(0), at(35))));

    line.advanceTo(at(45));

    assertThat(log()).endsWith("0 A SLEEPING", "35 A SLEEPING", "40 A STANDBY", "40 x STARTED");
  }

  @Test
  void startsNothingThatWouldRunIntoPlannedDowntime() {
    Line line = line(List.of(new Interval(at(5), at(20))));
    line.follow(List.of(work("x", 1, "A", 20)), List.of());

    line.advanceTo(at(25));

    assertThat(log()).endsWith("5 A SCHEDULED_DOWN", "20 A STANDBY", "20 x STARTED");
  }

  @Test
  void skipsWorkThatAStalePlanStillLists() {
    Line line = line(List.of());
    line.follow(List.of(work("x", 1, "A", 0)), List.of());
    line.advanceTo(at(20));
    line.follow(
        List.of(work("gone", 1, "A", 0), work("x", 1, "A", 1), work("y", 1, "A", 13)), List.of());
    line.advanceTo(at(100));

    assertThat(starts()).containsExactly("0 x STARTED", "23 y STARTED");
  }

  @Test
  void listsThatWaitForEachOtherDoNotLockTheLine() {
    Line line = line(List.of());
    line.follow(
        List.of(work("x", 3, "A", 0), work("x", 1, "A", 1), work("x", 2, "B", 2)), List.of());

    line.advanceTo(at(100));

    assertThat(starts()).containsExactly("30 x STARTED", "42 x STARTED", "54 x STARTED");
    assertThat(line.wip()).isOne();
  }

  @Test
  void aRuleRunIsAccountedForByHand() {
    Outcome outcome =
        new Trial(scenario(List.of()), 1, 30 * MINUTE).byRule(Rule.usual(Rule.Kind.EDD));

    // A: x 0-10, setup, y 13-23, setup, x from 26. B: x 12-22, setup from 23, y from 26. So x can
    // be done at 36 and y at 48, due at 30 and 40; 38 minutes are at 60 kW and 22 at 30 kW.
    assertThat(outcome)
        .returns(0, Outcome::completed)
        .returns(2, Outcome::late)
        .returns(14.0 * MINUTE, Outcome::tardiness);
    assertThat(outcome.energy().processing()).isCloseTo(38, within(1e-9));
    assertThat(outcome.nonProcessingEnergy()).isCloseTo(11, within(1e-9));
  }

  @Test
  void aLotWakesOneMachineAndTakesAnyThatIsFreeSooner() {
    // One machine runs x until 20, and two sleep. The one that y wakes at 15 is ready after that.
    Line line =
        sleepyLine(
            3, lotOf("x", 0, Step.at("S", 20 * MINUTE)), lotOf("y", 15, Step.at("S", 30 * MINUTE)));

    line.advanceTo(at(30));

    assertThat(starts()).containsExactly("0 x STARTED", "20 y STARTED");
    assertThat(log()).filteredOn(entry -> entry.endsWith("STANDBY")).hasSize(1);
  }

  @Test
  void aLotOnItsWayKeepsItsMachineAwake() {
    // The timer runs out at 10, while x travels from 9 to 11.
    Line line = sleepyLine(1, lotOf("x", 0, Step.at("before", 9 * MINUTE), Step.at("S", MINUTE)));

    line.advanceTo(at(30));

    assertThat(log()).endsWith("11 x STARTED", "12 x FINISHED", "22 S1 SLEEPING");
  }

  /** Under a rule, the machines of station S sleep after 10 minutes, and take 10 to wake. */
  private Line sleepyLine(int machines, Lot... lots) {
    PowerRating power = new PowerRating(60, 30, 6.0, 10 * MINUTE, 5);
    SetupTable none = new SetupTable(Map.of());
    Shop shop =
        shop(
            new Station(
                "before", List.of(new Machine("before", PowerRating.NONE, List.of())), none),
            new Station(
                "S",
                IntStream.rangeClosed(1, machines)
                    .mapToObj(m -> new Machine("S" + m, power, List.of()))
                    .toList(),
                none));
    Line line = new Line(new Scenario(shop, List.of(lots), START, QUIET), 1, events::add);
    line.follow(Rule.usual(Rule.Kind.FIFO).sleepingAfter(1));
    return line;
  }

  private static Lot lotOf(String id, int release, Step... steps) {
    return Lot.of(id, List.of(steps), at(release), null, 1);
  }

  private Line line(List<Interval> downtimeOfA) {
    return new Line(scenario(downtimeOfA), 1, events::add);
  }

  /** Two lots go A, B, A in steps of 10 minutes. Transport takes 2, a setup 3 and waking 5. */
  private static Scenario scenario(List<Interval> downtimeOfA) {
    PowerRating power = new PowerRating(60, 30, 6.0, 5 * MINUTE, 4);
    SetupTable setups = new SetupTable(Map.of(new SetupTable.Change("*", "*"), 3 * MINUTE));
    Shop shop =
        shop(
            new Station("A", List.of(new Machine("A", power, downtimeOfA)), setups),
            new Station("B", List.of(new Machine("B", power, List.of())), setups));
    return new Scenario(shop, List.of(lot("x", 30), lot("y", 40)), START, QUIET);
  }

  private static Shop shop(Station... stations) {
    return new Shop(
        "two",
        DurationUnit.MINUTES,
        PowerUnit.KW,
        ZoneOffset.UTC,
        List.of(stations),
        List.of(),
        List.of(),
        2 * MINUTE,
        Tariff.NONE,
        Policy.DEFAULT);
  }

  private static Lot lot(String id, int due) {
    List<Step> steps =
        Stream.of("A", "B", "A")
            .map(station -> Step.builder(station).duration(10 * MINUTE).recipe(id).build())
            .toList();
    return Lot.of(id, steps, START, at(due), 1);
  }

  private static Operation work(String lot, int step, String machine, int start) {
    return new Operation(lot, step, machine, at(start), at(start + 10));
  }

  private static long at(int minute) {
    return START + minute * MINUTE;
  }

  private List<String> starts() {
    return log().stream().filter(entry -> entry.endsWith("STARTED")).toList();
  }

  private List<String> log() {
    List<String> log = new ArrayList<>();
    for (FloorEvent event : events) {
      long minute = (event.time() - START) / MINUTE;
      if (event instanceof LotReport report) {
        log.add(minute + " " + report.lotId() + " " + report.type());
      } else if (event instanceof MachineReport report) {
        log.add(minute + " " + report.machineId() + " " + report.state());
      }
    }
    return log;
  }
}
