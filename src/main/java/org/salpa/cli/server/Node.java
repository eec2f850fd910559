package org.salpa.cli.server;

import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.salpa.cli.options.Lifetime;
import org.salpa.replan.Searcher;
import org.salpa.stream.Service;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.web.WebServer;

/** The service with its web server, as {@code serve}, {@code dev} and {@code demo} run it. */
final class Node {
  private static final long READINESS_POLL_MILLIS = 20;

  private final Cluster cluster;
  private final Service service;
  private final WebServer web;

  /** Listens for HTTP, but does not start the service yet. */
  Node(Settings settings, Lifetime lifetime) throws IOException {
    cluster = new Cluster(settings);
    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Stream.of(
            new JvmMemoryMetrics(),
            lifetime.keep(new JvmGcMetrics()),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(meters));
    service = new Service(cluster, meters, Searcher.IMSSA);
    web = lifetime.keep(new WebServer(cluster, service, meters));
    lifetime.keep(service);
  }

  Cluster cluster() {
    return cluster;
  }

  String url() {
    return web.url();
  }

  /** Returns once topics and schemas exist. */
  void start() throws IOException, InterruptedException {
    service.start();
  }

  void awaitReady() throws IOException, InterruptedException {
    while (!service.obstacles().isEmpty()) {
      requireAlive();
      Thread.sleep(READINESS_POLL_MILLIS);
    }
  }

  /** Returns only by throwing. */
  void awaitFailure() throws IOException, InterruptedException {
    try {
      service.failure().get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
    requireAlive();
  }

  void requireAlive() throws IOException {
    if (service.failure().isDone()) {
      Throwable cause = service.failure().join();
      throw new IOException("the service stopped: " + cause.getMessage(), cause);
    }
  }
}
