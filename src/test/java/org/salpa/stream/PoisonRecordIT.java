package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.ChildJvm;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;

/**
 * No known input stalls or ends the service, so here the counter of reworks does, each time that
 * one comes.
 */
class PoisonRecordIT {
  @TempDir Path folder;

  /** The service, in a process that a rework ends as a full heap would. */
  public static void main(String[] arguments) throws Exception {
    Map<String, String> settings = new HashMap<>();
    Stream.of(arguments)
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> settings.put(pair[0], pair[1]));
    poisoned(new Cluster(new Settings(settings)), () -> Runtime.getRuntime().halt(3))
        .failure()
        .join();
  }

  @Test
  void aRecordThatStallsOrEndsTheServiceAgainAndAgainIsDeadLettered() throws Exception {
    try (LocalSalpa brokers = new LocalSalpa(folder, Map.of("transaction.timeout.ms", "2000"))) {
      Semaphore wakeUps = new Semaphore(0);
      AtomicInteger stalls = new AtomicInteger();
      try (Service service =
              poisoned(
                  brokers.cluster(),
                  () -> {
                    stalls.incrementAndGet();
                    wakeUps.acquireUninterruptibly();
                  });
          Mes mes = new Mes(brokers.cluster());
          Admin admin = brokers.cluster().admin()) {
        Workload workload = new Workload(mes, 2);
        workload.runRound();
        sendRework(mes);
        for (int stall = 1; stall <= 3; stall++) {
          int number = stall;
          await()
              .atMost(Mes.PATIENCE)
              .until(
                  () ->
                      stalls.get() == number
                          && service.obstacles().toString().contains("no progress for")
                          && hasNoOpenTransaction(admin));
          wakeUps.release();
        }
        assertThat(mes.awaitDeadLetter("3 times in a row").topic()).isEqualTo("salpa.lot-events");
        workload.runRound();
        assertThat(service.obstacles()).isEmpty();
      }
      endThreeTimes(brokers);
    }
  }

  private void endThreeTimes(LocalSalpa brokers) throws Exception {
    Map<String, String> settings = new HashMap<>(brokers.addresses());
    settings.putAll(
        Map.of(
            "instance.id",
            "test",
            "startup.timeout",
            "2m",
            "state.dir",
            folder.resolve("state").toString()));
    List<String> arguments = settings.entrySet().stream().map(Object::toString).toList();
    try (Mes mes = new Mes(brokers.cluster())) {
      sendRework(mes);
      for (int death = 0; death < 3; death++) {
        try (ChildJvm process = new ChildJvm(folder, List.of(), getClass().getName(), arguments)) {
          assertThat(process.awaitExit()).isEqualTo(3);
        }
      }
      brokers.serve(Searcher.IMSSA);
      mes.awaitValue(
          () ->
              mes.deadLetters().stream()
                  .skip(1)
                  .filter(letter -> letter.reason().contains("3 times in a row"))
                  .findAny());
    }
  }

  private static boolean hasNoOpenTransaction(Admin admin) throws Exception {
    return admin
        .listTransactions(
            new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
        .all()
        .get()
        .isEmpty();
  }

  private static void sendRework(Mes mes) throws IOException {
    mes.send(
        Topic.LOT_EVENTS,
        "{'eventId':'%s','shopId':'shop-0','lotId':'1-0','type':'REWORKED','step':1,'time':'2026-03-02T08:01:00Z'}"
            .formatted(UUID.randomUUID()));
  }

  private static Service poisoned(Cluster cluster, Runnable poison) throws Exception {
    SimpleMeterRegistry meters =
        new SimpleMeterRegistry() {
          @Override
          protected Counter newCounter(Meter.Id id) {
            return new CumulativeCounter(id) {
              @Override
              public void increment(double amount) {
                if ("REWORKED".equals(id.getTag("type"))) {
                  poison.run();
                }
              }
            };
          }
        };
    Service service = new Service(cluster, meters, Searcher.IMSSA);
    service.start();
    return service;
  }
}
