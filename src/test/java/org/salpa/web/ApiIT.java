package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.problem.Operation;
import org.salpa.testing.Mes;
import org.salpa.testing.Tools;
import org.salpa.wire.records.PlanRecords;

@Timeout(300)
class ApiIT {
  private static final String SHOP = "/api/shops/steady";
  private static final String REPLAN = "{'type': 'REPLAN'}";

  @TempDir static Path folder;
  private static Site site;
  private static ShopFile steady;

  @BeforeAll
  static void start() throws Exception {
    site = new Site(folder);
    steady = open("steady");
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void thePlanIsThePublishedScheduleWithItsOperations() {
    await()
        .atMost(Mes.PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> {
              PlanRecords published = site.awaitPlan(steady, Map.of(), plan -> true);
              JsonNode plan = json(site.get(SHOP + "/plan"));
              List<Operation> operations = new ArrayList<>();
              for (JsonNode served : plan.path("operations")) {
                operations.add(
                    new Operation(
                        served.path("lotId").textValue(),
                        served.path("step").intValue(),
                        served.path("machineId").textValue(),
                        served.path("start").longValue(),
                        served.path("end").longValue()));
              }
              assertThat(plan.path("version").longValue())
                  .isEqualTo(published.schedule().getVersion());
              assertThat(plan.path("energy").doubleValue())
                  .isEqualTo(published.schedule().getEnergy());
              assertThat(plan.path("plannedAt").longValue()).isEqualTo(TwoSpeedShop.START);
              assertThat(operations)
                  .hasSize(6)
                  .containsExactlyInAnyOrderElementsOf(published.operations());
              assertThat(json(site.get("/api/shops")).findValuesAsText("shopId"))
                  .contains("steady");
            });
  }

  @Test
  void theStreamStartsWithTheCurrentPlanAndGoesOnWithNewOnes() throws Exception {
    ShopFile file = open("streamed");
    HttpResponse<Stream<String>> response =
        Site.HTTP.send(
            site.request("/api/shops/streamed/events").build(),
            HttpResponse.BodyHandlers.ofLines());
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    try (Stream<String> body = response.body()) {
      Iterator<String> lines = body.iterator();
      long first = nextPlanVersion(lines);
      long wanted = site.breakDown(file).schedule().getVersion();
      assertThat(first).isPositive().isLessThan(wanted);
      await().atMost(Mes.PATIENCE).until(() -> nextPlanVersion(lines) >= wanted);
    }
  }

  @Test
  void theLaterOfTwoPreferencesWinsThoughTheShopsClockStandsStill() throws Exception {
    ShopFile file = open("fickle");
    for (String goal : List.of("makespan", "energy")) {
      assertThat(
              site.post(
                      "/api/shops/fickle/commands", "{'type': 'PREFER', 'prefer': '" + goal + "'}")
                  .statusCode())
          .isEqualTo(202);
    }
    PlanRecords plan =
        site.awaitPlan(file, Map.of(), found -> found.schedule().getPreference().getEnergy() == 1);
    assertThat(plan.schedule().getPlannedAt()).isAfter(Instant.ofEpochMilli(TwoSpeedShop.START));
  }

  @Test
  void aWhatIfIsAnsweredAndChangesNothing() throws Exception {
    JsonNode answer =
        json(
            site.post(
                SHOP + "/what-ifs", "{'type': 'OUTAGE', 'machineId': 'FAST', 'duration': 600}"));
    assertThat(answer.at("/supposed/makespan").asDouble())
        .isGreaterThan(answer.at("/current/makespan").asDouble());
    assertThat(json(site.get(SHOP + "/view")).findValues("downtime"))
        .hasSize(2)
        .allMatch(JsonNode::isEmpty);
  }

  @Test
  void csvHasLocalTimesAndNoFormulas() throws Exception {
    String both =
        site.get(SHOP + "/dispatch-list.csv?machineId=FAST").body()
            + site.get(SHOP + "/dispatch-list.csv?machineId=SLOW").body();
    assertThat(both).contains("machineId,lotId,step", ",'=1+1,1,", "2026-03-02T13:30:00+05:30");
  }

  @Test
  void refusalsAreJsonThatNamesTheCause() throws Exception {
    assertRefused(site.get("/api/shops/stedy/plan"), 404, "did you mean steady");
    assertRefused(site.get("/api/shops/stedy/events"), 404, "unknown shop");
    assertRefused(site.get("/assets/missing.js"), 404, "missing.js");
    assertRefused(site.get(SHOP + "/dispatch-list.csv"), 400, "machineId");
    assertRefused(site.get(SHOP + "/dispatch-list.csv?machineId=NONE"), 404, "NONE");
    assertRefused(site.get(SHOP + "/commands"), 405, "Method");
    assertRefused(site.post(SHOP + "/commands", "{"), 400, "not valid JSON");
    assertRefused(
        site.post(SHOP + "/commands", "{'type': 'PREFER', 'weights': {'energy': -1}}"),
        400,
        "energy");
    assertRefused(site.post(SHOP + "/commands", " ".repeat(20_000) + REPLAN), 413, "Large");
    assertRefused(
        site.post(SHOP + "/what-ifs", "{'type': 'OUTAGE', 'machineId': 'NONE', 'duration': 5}"),
        400,
        "NONE");
  }

  @Test
  void aFloodOfWhatIfsIsToldToWait() throws Exception {
    String path = "/api/shops/" + open("curious").shop().id() + "/what-ifs";
    Callable<HttpResponse<String>> ask = () -> site.post(path, "{'type': 'NONE'}");
    ExecutorService askers = Executors.newFixedThreadPool(8);
    try {
      // Enough to pass the limit in one of two minutes.
      List<String> refusals = new ArrayList<>();
      for (Future<HttpResponse<String>> answer : askers.invokeAll(Collections.nCopies(250, ask))) {
        refusals.add(answer.get().statusCode() + " " + answer.get().body());
      }
      assertThat(refusals)
          .anyMatch(text -> text.startsWith("429") && text.contains("120 what-ifs in a minute"));
    } finally {
      askers.shutdownNow();
    }
  }

  @Test
  void otherSitesCanChangeNothing() throws Exception {
    String path = "/api/shops/" + open("guarded").shop().id() + "/commands";
    assertRefused(site.post(path, REPLAN, "Origin", "http://other.example"), 403, "origin");
    assertRefused(site.post(path, REPLAN, "Origin", "http://127.0.0.1:1"), 403, "origin");
    assertRefused(site.post(path, REPLAN, "Sec-Fetch-Site", "cross-site"), 403, "origin");
    assertRefused(site.post(path, REPLAN, "Content-Type", "text/plain"), 415, "application/json");
    assertThat(site.post(path, REPLAN, "Origin", site.url()).statusCode()).isEqualTo(202);
    assertThat(site.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'")
        .doesNotContain("unsafe");

    URI own = URI.create(site.url());
    try (Socket socket = new Socket(own.getHost(), own.getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /api/shops HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403")
          .contains("http.allowed.hosts");
    }
  }

  @Test
  void aTokenGuardsAllButTheHealthRoutes() throws Exception {
    try (WebServer guarded = site.another(Map.of("http.token", "s3:cret"))) {
      String basic =
          "Basic " + Base64.getEncoder().encodeToString("anyone:s3:cret".getBytes(UTF_8));
      for (String path : List.of("/", "/metrics", "/api/openapi.json")) {
        String url = guarded.url() + path;
        assertRefused(site.get(url), 401, "http.token");
        assertRefused(site.get(url, "Authorization", "Bearer wrong"), 401, "http.token");
        assertRefused(site.get(url, "Authorization", "Basic ???"), 401, "http.token");
        assertThat(site.get(url, "Authorization", "Bearer s3:cret").statusCode()).isEqualTo(200);
        assertThat(site.get(url, "Authorization", basic).statusCode()).isEqualTo(200);
      }
      assertThat(site.get(guarded.url() + "/health/live").statusCode()).isEqualTo(200);
      assertThat(site.get(guarded.url() + "/health/ready").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void anExcerptHoldsOnlyWhatIsAskedFor() throws Exception {
    JsonNode bare = json(site.get(SHOP + "/excerpt"));
    assertThat(bare.at("/layout/0/machines").toString()).isEqualTo("[\"FAST\",\"SLOW\"]");
    assertThat(List.of(bare.path("lists"), bare.path("lots"), bare.at("/schedule/front")))
        .allMatch(JsonNode::isEmpty);

    JsonNode part =
        json(
            site.get(
                SHOP
                    + "/excerpt?rows=0&loads=2&with=front&layout="
                    + bare.path("layoutTag").asText()));
    assertThat(part.has("layout")).isFalse();
    assertThat(part.at("/schedule/front")).isNotEmpty();
    assertThat(part.path("lists").findValuesAsText("machineId")).containsExactly("FAST");
    assertThat(part.path("lots").findValuesAsText("lotId"))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(part.path("lists").findValuesAsText("lotId"));

    assertRefused(site.get(SHOP + "/excerpt?with=stattions"), 400, "did you mean stations");
    assertRefused(site.get(SHOP + "/excerpt?rows=-1"), 400, "rows");
    assertRefused(site.get(SHOP + "/events?only=plans"), 400, "did you mean plan");
    assertRefused(site.get(SHOP + "/replans/latest"), 404, "latest");
  }

  @Test
  void everyDescribedRouteAnswers() throws Exception {
    JsonNode paths = json(site.get("/api/openapi.json")).path("paths");
    assertThat(paths.size()).isGreaterThan(10);
    for (Map.Entry<String, JsonNode> route : paths.properties()) {
      String path =
          route
                  .getKey()
                  .replace("{shopId}", "steady")
                  .replace("{version}", "1")
                  .replace("{eventId}", "any")
              + "?machineId=FAST";
      await(path)
          .atMost(Mes.PATIENCE)
          .untilAsserted(
              () -> {
                HttpResponse<InputStream> response =
                    Site.HTTP.send(
                        site.request(path).build(), HttpResponse.BodyHandlers.ofInputStream());
                response.body().close();
                assertThat(response.statusCode())
                    .isEqualTo(route.getValue().has("get") ? 200 : 405);
              });
    }
  }

  @Test
  void ourMetricsPassPromtoolAndAreDocumented() throws Exception {
    Process promtool =
        new ProcessBuilder(Tools.require("promtool").toString(), "check", "metrics")
            .redirectErrorStream(true)
            .start();
    String ours =
        site.get("/metrics")
            .body()
            .lines()
            .filter(line -> line.matches("(# \\w+ )?salpa_.*"))
            .collect(Collectors.joining("\n", "", "\n"));
    try (OutputStream in = promtool.getOutputStream()) {
      in.write(ours.getBytes(UTF_8));
    }
    assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(promtool.waitFor()).isZero();
    assertThat(ours)
        .contains("salpa_wip_lots{shop=\"steady\"} 6", "salpa_plan_latency_seconds_bucket")
        .doesNotContain("L3");
    assertThat(Files.readString(Path.of("docs/http.md")))
        .contains(
            Pattern.compile("# TYPE (\\w+?)(_max)? ")
                .matcher(ours)
                .results()
                .map(found -> "`" + found.group(1) + "`")
                .toList());
  }

  /** The web server reads the topics at its own pace. */
  private static ShopFile open(String shopId) throws IOException {
    ShopFile file = site.openShop(TwoSpeedShop.file(shopId));
    await()
        .atMost(Mes.PATIENCE)
        .until(() -> json(site.get("/api/shops/" + shopId + "/plan")).path("wip").asInt() == 6);
    return file;
  }

  private static long nextPlanVersion(Iterator<String> lines) {
    String line = lines.next();
    return line.equals("event: plan")
        ? Json.parse(lines.next().substring("data: ".length())).path("version").asLong()
        : nextPlanVersion(lines);
  }

  private static void assertRefused(HttpResponse<String> response, int status, String cause)
      throws IOException {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    assertThat(json(response).path("error").asText()).contains(cause);
  }

  private static JsonNode json(HttpResponse<String> response) throws IOException {
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/json");
    return Json.MAPPER.readTree(response.body());
  }
}
