package org.salpa.testing;

import static org.awaitility.Awaitility.await;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.salpa.cli.Salpa;
import org.salpa.embedded.DevCluster;
import org.salpa.replan.Searcher;
import org.salpa.stream.Service;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;

/** A broker, a registry and a service in this process, on free loopback ports. */
public final class LocalSalpa implements AutoCloseable {
  private final DevCluster brokers;
  private final Cluster cluster;
  private PrometheusMeterRegistry meters;
  private Service service;

  /** Starts the broker and the registry only. */
  public LocalSalpa(Path folder) throws IOException {
    this(folder, Map.of());
  }

  public LocalSalpa(Path folder, Map<String, String> more) throws IOException {
    brokers = new DevCluster(folder, 0, 0);
    Map<String, String> settings = new HashMap<>(brokers.settings());
    settings.putAll(
        Map.of(
            "instance.id",
            "test",
            "http.port",
            "0",
            "startup.timeout",
            "2m",
            "state.dir",
            folder.resolve("state").toString()));
    settings.putAll(more);
    cluster = new Cluster(new Settings(settings));
  }

  /** Starts the service, or starts it again, and waits until it is ready. */
  public LocalSalpa serve(Searcher searcher) throws IOException, InterruptedException {
    stopService();
    meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    service = new Service(cluster, meters, searcher);
    service.start();
    await().atMost(Mes.PATIENCE).until(() -> service.obstacles().isEmpty());
    return this;
  }

  public void stopService() {
    if (service != null) {
      service.close();
    }
  }

  /** bootstrap.servers and schema.registry.url. */
  public Map<String, String> addresses() {
    return brokers.settings();
  }

  /** Runs a command against this broker, and returns all that it printed. */
  public String command(String... arguments) {
    StringWriter output = new StringWriter();
    Stream<String> addresses = addresses().entrySet().stream().map(setting -> "--set=" + setting);
    Salpa.run(
        new PrintWriter(output),
        new PrintWriter(output),
        Stream.concat(Stream.of(arguments), addresses).toArray(String[]::new));
    return output.toString();
  }

  public Cluster cluster() {
    return cluster;
  }

  public Service service() {
    return service;
  }

  public PrometheusMeterRegistry meters() {
    return meters;
  }

  @Override
  public void close() throws IOException {
    stopService();
    brokers.close();
  }
}
