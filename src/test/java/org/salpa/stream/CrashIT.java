package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.embedded.Loopback;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.ChildJvm;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;

/** Kills real processes. {@code -Dsalpa.kills=50} makes the longer run. */
class CrashIT {
  @TempDir Path folder;

  @Test
  void killedMidSolveOrMidPublishItLosesNothingAndPublishesNothingTwice() throws Exception {
    Random moments = new Random(7);
    try (LocalSalpa brokers = new LocalSalpa(folder);
        ServeProcess serve = new ServeProcess(folder, brokers.addresses()).awaitReady();
        Mes mes = new Mes(brokers.cluster())) {
      Workload workload = new Workload(mes, 3);
      Backlog backlog = new Backlog(mes);
      workload.runRound();
      for (int kill = 0; kill < Integer.getInteger("salpa.kills", 4); kill++) {
        try (KafkaConsumer<byte[], byte[]> uncommitted = listsAsTheyAreWritten(brokers)) {
          workload.sendRound();
          if (kill % 2 == 0) {
            // A poll also returns, empty, when it passes the previous plan's commit marker.
            await()
                .atMost(Mes.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ZERO)
                .until(() -> !uncommitted.poll(Duration.ofSeconds(1)).isEmpty());
          } else {
            Thread.sleep(moments.nextInt(500));
          }
          serve.kill();
        }
        if (kill % 3 == 1) {
          Utils.delete(serve.stateFolder().toFile());
        }
        serve.start();
        workload.awaitPlans();
        backlog.assertOrderOfWorkKept();
      }
      Utils.delete(serve.stateFolder().toFile());
      workload.runRound();
      workload.assertPromiseKept();
    }
  }

  @Test
  void anotherInstanceTakesOverFromAFrozenAKilledAndADrainedOne() throws Exception {
    int shops = 8;
    try (LocalSalpa brokers = new LocalSalpa(folder);
        ServeProcess one = new ServeProcess(folder, brokers.addresses());
        ServeProcess two = new ServeProcess(folder, brokers.addresses());
        Mes mes = new Mes(readyCluster(brokers, one, two))) {
      Workload workload = new Workload(mes, shops);
      workload.runRound();
      Stream.of(one, two)
          .forEach(instance -> instance.awaitShops(owned -> owned > 0 && owned < shops));

      workload.sendRound();
      one.process().signal("STOP");
      workload.runRound();
      two.awaitShops(owned -> owned == shops);
      one.process().signal("CONT");
      two.awaitShops(owned -> owned < shops);
      workload.runRound();

      workload.sendRound();
      two.kill();
      workload.runRound();
      one.awaitShops(owned -> owned == shops);

      two.start();
      two.awaitShops(owned -> owned > 0);
      workload.sendRound();
      one.process().signal("TERM");
      assertThat(one.process().awaitExit()).isZero();
      workload.runRound();

      workload.assertPromiseKept();
      assertThat(
              mes.plans("shop-0").stream()
                  .filter(plan -> plan.schedule().getWip() > 0)
                  .map(plan -> plan.schedule().getPlannedAt()))
          .isSorted();
    }
  }

  @Test
  void devKilledWithItsBrokerComesBackWhole() throws Exception {
    String kafka = Integer.toString(Loopback.freePort());
    String registry = Integer.toString(Loopback.freePort());
    String[] dev = {
      "dev",
      "--data",
      folder.resolve("data").toString(),
      "--kafka-port",
      kafka,
      "--registry-port",
      registry,
      "--http-port",
      "0"
    };
    Cluster cluster =
        new Cluster(
            new Settings(
                Map.of(
                    "bootstrap.servers",
                    "127.0.0.1:" + kafka,
                    "schema.registry.url",
                    "http://127.0.0.1:" + registry)));
    try (ChildJvm first = ChildJvm.salpa(folder, dev);
        Mes mes = new Mes(afterReady(first, cluster))) {
      Workload workload = new Workload(mes, 2);
      workload.runRound();
      workload.sendRound();
      first.signal("KILL");
      first.awaitExit();
      try (ChildJvm second = ChildJvm.salpa(folder, dev)) {
        second.awaitOutput("Ready");
        workload.awaitPlans();
        workload.runRound();
        workload.assertPromiseKept();
      }
    }
  }

  private static Cluster afterReady(ChildJvm dev, Cluster cluster) throws IOException {
    dev.awaitOutput("Ready");
    return cluster;
  }

  private static Cluster readyCluster(LocalSalpa brokers, ServeProcess... instances) {
    Stream.of(instances).forEach(ServeProcess::awaitReady);
    return brokers.cluster();
  }

  /** Sees a plan's first list while its transaction is still open. */
  private static KafkaConsumer<byte[], byte[]> listsAsTheyAreWritten(LocalSalpa brokers)
      throws IOException {
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", brokers.addresses().get("bootstrap.servers")),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    consumer.assign(brokers.cluster().partitions(consumer, Topic.DISPATCH_LISTS));
    consumer.assignment().forEach(consumer::position);
    return consumer;
  }
}
