package org.salpa.bench.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.salpa.bench.Bench;
import org.salpa.embedded.DevCluster;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;

/** A broker and a registry in this process, and the instances that run on them. */
final class Rig implements AutoCloseable {
  private final Path logs;
  private final Path data = Files.createTempDirectory("salpa-benchmark-");
  private final DevCluster brokers = new DevCluster(data, 0, 0);
  private final List<ServiceProcess> instances = new ArrayList<>();

  Rig(Bench bench) throws IOException {
    logs = Files.createDirectories(bench.out().resolve("service-logs"));
  }

  Cluster cluster() {
    return new Cluster(new Settings(brokers.settings()));
  }

  /** Starts an instance with the usual settings, and waits until it is ready. */
  ServiceProcess serve(String... options) throws IOException, InterruptedException {
    ServiceProcess instance =
        new ServiceProcess(
            logs,
            Stream.concat(
                    Stream.concat(Stream.of("serve"), Stream.of(options)),
                    brokers.settings().entrySet().stream().map(setting -> "--set=" + setting))
                .toList());
    instances.add(instance);
    return instance.awaitReady();
  }

  @Override
  public void close() throws IOException {
    instances.forEach(ServiceProcess::close);
    brokers.close();
    Utils.delete(data.toFile());
  }
}
