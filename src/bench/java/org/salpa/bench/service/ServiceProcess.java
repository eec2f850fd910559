package org.salpa.bench.service;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.salpa.bench.SolveProcess;
import org.salpa.embedded.Loopback;

/**
 * The launcher as a process of its own, which can be killed and started again as the same instance.
 */
final class ServiceProcess implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private final HttpClient http = HttpClient.newHttpClient();
  private final int port = Loopback.freePort();
  private final ProcessBuilder builder;
  private Process process;

  ServiceProcess(Path folder, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(SolveProcess.launcher()));
    command.addAll(arguments);
    command.add("--http-port=" + port);
    builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(
                    folder.resolve("instance-" + port + ".log").toFile()));
    builder.environment().put("JAVA_OPTS", "-Xmx2g -Djava.io.tmpdir=" + folder.toAbsolutePath());
    process = builder.start();
  }

  String url() {
    return "http://127.0.0.1:" + port;
  }

  void restart() throws IOException {
    process = builder.start();
  }

  ServiceProcess awaitReady() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (metric("salpa_ready") < 1) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new IOException(
            "the service did not become ready; see " + builder.redirectOutput().file());
      }
      Thread.sleep(250);
    }
    return this;
  }

  /** The sum over the series whose line starts with {@code name} and holds {@code label}. */
  double metric(String name, String label) throws IOException, InterruptedException {
    try {
      String page =
          http.send(
                  HttpRequest.newBuilder(URI.create(url() + "/metrics")).build(),
                  HttpResponse.BodyHandlers.ofString())
              .body();
      return page.lines()
          .filter(line -> line.startsWith(name) && line.contains(label))
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
          .sum();
    } catch (ConnectException e) {
      return 0;
    }
  }

  double metric(String name) throws IOException, InterruptedException {
    return metric(name, "");
  }

  double heapAfterCollection() throws IOException, InterruptedException {
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
            Long.toString(process.pid()),
            "GC.run")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return metric("jvm_memory_used_bytes", "Old Gen");
  }

  /** As {@code kill -9}. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
