package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.salpa.avro.DispatchList;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.files.ShopFiles;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;
import org.salpa.replan.Replanner;
import org.salpa.stream.task.DeadLetter;
import org.salpa.testing.Mes;
import org.salpa.wire.records.PlanRecords;

/**
 * A seeded feed for several shops in which every lot event leaves a trace on the final floor, and
 * the floors that it gives when nothing disturbs it.
 */
final class Workload {
  private static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
  private static final long MINUTE = 60_000;
  private static final int LOTS_PER_ROUND = 5;

  /** All of a floor that a plan shows. */
  private record View(
      long now,
      Map<String, String> lots,
      Set<Operation> running,
      Map<String, String> machines,
      Set<String> unplanned) {}

  private final Map<Shop, Replanner> undisturbed = new LinkedHashMap<>();
  private final Mes mes;
  private int round;

  Workload(Mes mes, int shops) throws IOException {
    this.mes = mes;
    for (int i = 0; i < shops; i++) {
      String json =
          """
          {"shopId": "shop-%d", "policy": {"clock": "events", "solveTime": "400ms"},
           "stations": [{"id": "A", "machines": 10, "idlePower": 1}, {"id": "B", "machines": 10, "idlePower": 2}],
           "routes": [{"id": "r", "steps": [{"station": "A", "duration": 3}, {"station": "B", "duration": 7},
             {"station": "A", "duration": 5}, {"station": "B", "duration": 2}]}]}"""
              .formatted(i);
      Shop shop = ShopFiles.parse(json.getBytes(UTF_8), START, warning -> {}).shop();
      undisturbed.put(shop, Replanner.empty());
      send(shop, List.of(new ModelChange(shop, START, 0)));
    }
  }

  /** Lots arrive, last round's move on, older ones change, and a machine fails. */
  void sendRound() throws IOException {
    round++;
    long now = START + round * MINUTE;
    for (Shop shop : undisturbed.keySet()) {
      List<FloorEvent> events = new ArrayList<>();
      for (int i = 0; i < LOTS_PER_ROUND; i++) {
        String id = round + "-" + i;
        events.add(
            LotReport.arrival(
                "a" + id,
                now,
                Lot.of(id, shop.routes().get(0).steps(), now, now + (10 + i) * MINUTE, 1)));
        if (round > 1) {
          events.add(
              LotReport.work(
                  "w" + id,
                  i == 0 ? LotReport.Type.STARTED : LotReport.Type.FINISHED,
                  now,
                  new StepId((round - 1) + "-" + i, 1),
                  "A-" + (1 + (round + i) % 10)));
        }
        if (round > 2) {
          events.add(
              new LotReport(
                  "u" + id,
                  (round - 2) + "-" + i,
                  i == 1 ? LotReport.Type.HELD : LotReport.Type.UPDATED,
                  now,
                  0,
                  "",
                  new LotReport.Details(
                      null, List.of(), null, null, i == 1 ? null : (double) round, null, null)));
        }
      }
      events.add(
          new MachineReport(
              "m" + round,
              "B-" + (1 + round % 10),
              round % 20 < 10 ? EquipmentState.UNSCHEDULED_DOWN : EquipmentState.STANDBY,
              now,
              now + 30 * MINUTE,
              null));
      send(shop, events);
    }
  }

  /**
   * Waits, without sending anything, until every shop's plan shows the undisturbed floor and has
   * had its search.
   */
  void awaitPlans() {
    undisturbed.forEach(
        (shop, replanner) -> {
          View expected = view(Snapshot.of(replanner.floor(), 0));
          mes.awaitPlan(shop.id(), plan -> view(plan).equals(expected));
          mes.awaitRecord(
              SearchFront.class,
              front ->
                  shop.id().contentEquals(front.getShopId())
                      && front.getSearchedAt().toEpochMilli() == expected.now);
        });
  }

  void runRound() throws IOException {
    sendRound();
    awaitPlans();
  }

  /** Nothing was dead-lettered, versions rose one by one, and every plan was committed whole. */
  void assertPromiseKept() {
    for (Shop shop : undisturbed.keySet()) {
      List<Long> versions =
          mes.records(Schedule.class).stream()
              .filter(schedule -> shop.id().contentEquals(schedule.getShopId()))
              .map(Schedule::getVersion)
              .toList();
      long last = mes.awaitPlan(shop.id(), plan -> true).schedule().getVersion();
      assertThat(versions).isEqualTo(LongStream.rangeClosed(1, versions.size()).boxed().toList());
      Map<Long, Long> lists =
          mes.records(DispatchList.class).stream()
              .filter(
                  list -> shop.id().contentEquals(list.getShopId()) && list.getVersion() <= last)
              .collect(Collectors.groupingBy(DispatchList::getVersion, Collectors.counting()));
      assertThat(lists).hasSize((int) last);
      assertThat(lists.values()).containsOnly((long) shop.machines().size());
    }
    assertThat(mes.deadLetters()).extracting(DeadLetter::reason).isEmpty();
  }

  private void send(Shop shop, List<FloorEvent> events) throws IOException {
    events.forEach(
        event ->
            assertThat(undisturbed.get(shop).apply(event, System.currentTimeMillis()).kind())
                .isEqualTo(Verdict.Kind.APPLIED));
    mes.send(shop, events);
  }

  private static View view(Snapshot snapshot) {
    Problem problem = snapshot.problem();
    Map<String, String> lots = new HashMap<>();
    for (Lot lot : problem.lots()) {
      boolean running =
          problem.fixed().stream().anyMatch(operation -> operation.lotId().equals(lot.id()));
      lots.put(
          lot.id(), (lot.nextStep() - (running ? 1 : 0)) + " " + lot.due() + " " + lot.weight());
    }
    lots.keySet().removeAll(snapshot.unplanned().keySet());
    Map<String, String> machines = new HashMap<>();
    snapshot.states().forEach((id, state) -> machines.put(id, state.name()));
    return new View(
        problem.now(), lots, Set.copyOf(problem.fixed()), machines, snapshot.unplanned().keySet());
  }

  private static View view(PlanRecords plan) {
    Map<String, String> lots = new HashMap<>();
    plan.forecasts()
        .forEach(
            page ->
                page.getLots()
                    .forEach(
                        lot ->
                            lots.put(
                                lot.getLotId().toString(),
                                lot.getNextStep()
                                    + " "
                                    + lot.getDue().toEpochMilli()
                                    + " "
                                    + lot.getWeight())));
    Set<Operation> running = new HashSet<>();
    Map<String, String> machines = new HashMap<>();
    for (DispatchList list : plan.lists()) {
      String machine = list.getMachineId().toString();
      machines.put(machine, list.getState().toString());
      list.getOperations().stream()
          .filter(DispatchedOperation::getRunning)
          .forEach(
              work ->
                  running.add(
                      new Operation(
                          work.getLotId().toString(),
                          work.getStep(),
                          machine,
                          work.getStart().toEpochMilli(),
                          work.getEnd().toEpochMilli())));
    }
    return new View(
        plan.schedule().getPlannedAt().toEpochMilli(),
        lots,
        running,
        machines,
        plan.schedule().getUnplanned().stream()
            .map(lot -> lot.getLotId().toString())
            .collect(Collectors.toSet()));
  }
}
