package org.salpa.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The page's files, all from the class path, since a fab's network has no internet. */
final class Assets {
  static final String CHART_LIBRARY = "echarts.js";

  private static final String CHART_LIBRARY_RESOURCE =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|css|js|svg|json)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "svg",
          "image/svg+xml",
          "json",
          "application/json");

  private Assets() {}

  static void addTo(RoutesConfig routes) {
    for (String view : List.of("", "operator", "planner", "energy")) {
      routes.get("/" + view, request -> serve(request, "index.html"));
    }
    routes.get("/api/openapi.json", request -> serve(request, "openapi.json"));
    routes.get("/assets/{name}", request -> serve(request, request.pathParam("name")));
  }

  static byte[] read(String name) throws IOException {
    String resource = name.equals(CHART_LIBRARY) ? CHART_LIBRARY_RESOURCE : "/web/" + name;
    try (InputStream in =
        NAME.matcher(name).matches() ? Assets.class.getResourceAsStream(resource) : null) {
      if (in == null) {
        throw new NotFoundResponse("there is no file " + name);
      }
      return in.readAllBytes();
    }
  }

  static String typeOf(String name) {
    return TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + ";charset=utf-8";
  }

  /** Javalin answers 304 where the browser already holds this tag. */
  private static void serve(Context request, String name) throws IOException {
    byte[] content = read(name);
    request
        .contentType(typeOf(name))
        .header("Cache-Control", "no-cache")
        .header("ETag", "W/\"" + Integer.toHexString(Arrays.hashCode(content)) + "\"")
        .result(content);
  }
}
