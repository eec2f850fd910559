package org.salpa.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Answers the probes for liveness and readiness, each from a list of reasons against it. */
record HealthRoutes(Supplier<List<String>> whyNotAlive, Supplier<List<String>> whyNotReady) {
  void addTo(RoutesConfig routes) {
    routes.get("/health/live", request -> reply(request, whyNotAlive.get()));
    routes.get("/health/ready", request -> reply(request, whyNotReady.get()));
  }

  private static void reply(Context request, List<String> reasons) throws IOException {
    WebJson.reply(
        request.status(reasons.isEmpty() ? 200 : 503),
        Map.of("status", reasons.isEmpty() ? "UP" : "DOWN", "reasons", reasons));
  }
}
