package org.salpa.web;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.Service;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the dashboard, the API, the health routes and the metrics. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final int MOST_REQUEST_BYTES = 16_384;
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final String host;
  private final Inputs inputs;
  private final Outputs outputs;
  private final EventStreams streams = new EventStreams();
  private final Javalin server;

  /**
   * Starts listening, before the service starts, so that the health routes can tell how that goes.
   */
  public WebServer(Cluster cluster, Service service, PrometheusMeterRegistry meters)
      throws IOException {
    AccessControl access = new AccessControl(cluster.settings());
    host = cluster.settings().text(Setting.HTTP_HOST);
    inputs = new Inputs(cluster, service);
    outputs = new Outputs(cluster, service, inputs::answered);
    Api api = new Api(outputs, inputs, streams);
    server =
        Javalin.create(
            config -> {
              configure(config, access);
              new HealthRoutes(service::fatalObstacles, service::obstacles).addTo(config.routes);
              addMetrics(config.routes, meters);
              Assets.addTo(config.routes);
              api.addTo(config.routes);
            });
    int port = cluster.settings().number(Setting.HTTP_PORT);
    try {
      server.start(host, port);
    } catch (JavalinException e) {
      throw cannotListen(host, port, e);
    }
    outputs.start();
  }

  /** Throws as a start with these settings would, or else returns the address. */
  public static String tryListening(Settings settings) throws IOException {
    new AccessControl(settings);
    String host = settings.text(Setting.HTTP_HOST);
    int port = settings.number(Setting.HTTP_PORT);
    try {
      new ServerSocket(port, 1, InetAddress.getByName(host)).close();
    } catch (IOException e) {
      throw cannotListen(host, port, e);
    }
    return host + ":" + port;
  }

  public String url() {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return "http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + server.port();
  }

  @Override
  public void close() {
    streams.close();
    server.stop();
    outputs.close();
    inputs.close();
  }

  private static IOException cannotListen(String host, int port, Exception cause) {
    return new IOException(
        "cannot listen on %s:%d; if the port is already in use, choose another with --http-port"
            .formatted(host, port),
        cause);
  }

  private static void configure(JavalinConfig config, AccessControl access) {
    config.startup.showJavalinBanner = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.maxRequestSize = MOST_REQUEST_BYTES;
    config.routes.before(
        request -> {
          HEADERS.forEach(request::header);
          access.check(request);
        });
    config.routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, e.getStatus(), e.getMessage()));
    config.routes.exception(
        InvalidInputException.class, (e, request) -> refuse(request, 400, e.getMessage()));
    config.routes.exception(
        Exception.class,
        (e, request) -> {
          // Once the answer has begun, a failure means that the client has gone.
          if (!request.res().isCommitted()) {
            LOG.error("{} {} failed", request.method(), request.path(), e);
            refuse(request, 500, "the request failed; the service's log says why");
          }
        });
  }

  private static void addMetrics(RoutesConfig routes, PrometheusMeterRegistry meters) {
    routes.get(
        "/metrics",
        request ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(meters.scrape()));
  }

  private static void refuse(Context request, int status, @Nullable String why) {
    request
        .status(status)
        .contentType("application/json")
        .result(Json.bytes(Json.object().put("status", status).put("error", why)));
  }
}
