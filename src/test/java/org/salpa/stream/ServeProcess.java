package org.salpa.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.salpa.cli.Salpa;
import org.salpa.embedded.Loopback;
import org.salpa.testing.ChildJvm;
import org.salpa.testing.Mes;

/** {@code salpa serve} as a real process, which keeps its identity when it is started again. */
final class ServeProcess implements AutoCloseable {
  private final HttpClient http = HttpClient.newHttpClient();
  private final Path folder;
  private final Map<String, String> settings;
  private final List<String> jvmOptions;
  private final int port = Loopback.freePort();
  private ChildJvm process;

  ServeProcess(Path folder, Map<String, String> settings) throws IOException {
    this(folder, settings, List.of());
  }

  ServeProcess(Path folder, Map<String, String> settings, List<String> jvmOptions)
      throws IOException {
    this.jvmOptions = jvmOptions;
    this.folder = folder;
    this.settings = settings;
    start();
  }

  void start() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "serve",
                "--http-port",
                Integer.toString(port),
                "--set",
                "startup.timeout=2m",
                "--set",
                "state.dir=" + stateFolder()));
    settings.forEach((name, value) -> arguments.addAll(List.of("--set", name + "=" + value)));
    process = new ChildJvm(folder, jvmOptions, Salpa.class.getName(), arguments);
  }

  Path stateFolder() {
    return folder.resolve("state-" + port);
  }

  ChildJvm process() {
    return process;
  }

  ServeProcess awaitReady() {
    await()
        .atMost(Mes.PATIENCE)
        .ignoreExceptions()
        .until(() -> get("/health/ready").statusCode() == 200);
    return this;
  }

  /** Waits until the instance says that it is alive but not ready, for this reason. */
  void awaitNotReady(String reason) {
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () -> {
              HttpResponse<String> answer = get("/health/ready");
              assertThat(answer.statusCode()).isEqualTo(503);
              assertThat(answer.body()).contains(reason);
              assertThat(get("/health/live").statusCode()).isEqualTo(200);
            });
  }

  /** The values of a metric, one for each set of labels. */
  List<Double> metric(String name) throws IOException, InterruptedException {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
        .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' '))))
        .toList();
  }

  void awaitShops(IntPredicate count) {
    await()
        .atMost(Mes.PATIENCE)
        .ignoreExceptions()
        .until(() -> count.test(metric("salpa_wip_lots").size()));
  }

  void kill() {
    process.close();
  }

  @Override
  public void close() {
    kill();
  }

  private HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(Duration.ofSeconds(20))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
