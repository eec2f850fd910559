package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.salpa.model.problem.Operation;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** A shop in which nothing happens, and most of whose lots start beyond the horizon. */
final class Backlog {
  private static final String SHOP = "backlog";
  private static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
  private static final int LOTS = 40;

  private final Mes mes;
  private int replans;

  /** Returns once a search has changed the order that the plain rule gives. */
  Backlog(Mes mes) throws IOException {
    this.mes = mes;
    Random random = new Random(3);
    for (int lot = 0; lot < LOTS; lot++) {
      String steps =
          Stream.of("A", "B", "A", "B")
              .map(
                  station ->
                      "{'station':'%s','duration':%d}".formatted(station, 1 + random.nextInt(20)))
              .collect(Collectors.joining(","));
      mes.send(
          Topic.LOT_EVENTS,
          "{'eventId':'e','shopId':'%s','time':%d,'type':'ARRIVED','lotId':'%d','due':%d,'steps':[%s]}"
              .formatted(SHOP, START, lot, START + 60_000L * random.nextInt(400), steps));
    }
    mes.send(
        Topic.SHOP_MODELS,
        "{'shopId':'%s','policy':{'clock':'events','solveTime':'300ms','horizon':60},'stations':[{'id':'A','machines':2},{'id':'B','machines':2}]}"
            .formatted(SHOP));
    mes.awaitPlan(SHOP, plan -> plan.schedule().getWip() == LOTS);
    PlanRecords searched =
        mes.awaitValue(
            () -> {
              List<PlanRecords> plans = mes.plans(SHOP);
              PlanRecords last = plans.get(plans.size() - 1);
              return Optional.of(last)
                  .filter(
                      plan ->
                          hasCause(plan, "IMPROVED")
                              && !plan.operations()
                                  .equals(plans.get(plans.size() - 2).operations()));
            });
    assertThat(searched.operations().stream().map(Operation::lotId).distinct())
        .hasSizeLessThan(LOTS / 2);
  }

  /** A new plan must list the same work as the one before it. */
  void assertOrderOfWorkKept() throws IOException {
    mes.send(
        Topic.COMMANDS,
        "{'eventId':'r%d','shopId':'%s','time':%d,'type':'REPLAN'}"
            .formatted(++replans, SHOP, START));
    PlanRecords next =
        mes.awaitValue(
            () ->
                mes.plans(SHOP).stream()
                    .filter(plan -> hasCause(plan, "COMMAND"))
                    .skip(replans - 1)
                    .findAny());
    PlanRecords before = mes.plans(SHOP).get(mes.plans(SHOP).indexOf(next) - 1);

    assertThat(next.operations()).containsExactlyInAnyOrderElementsOf(before.operations());
    assertThat(next.schedule().getMovedOperations()).isZero();
  }

  private static boolean hasCause(PlanRecords plan, String cause) {
    return cause.contentEquals(plan.schedule().getCause());
  }
}
