package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.salpa.avro.SearchFront;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.EndToEndScenario;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.testing.Plans;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** A running service with its web server, and a client of its topics and routes. */
final class Site implements AutoCloseable {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final LocalSalpa salpa;
  private final Mes mes;
  private WebServer web;

  Site(Path folder) throws IOException, InterruptedException {
    salpa = new LocalSalpa(folder).serve(Searcher.IMSSA);
    web = another(Map.of());
    mes = new Mes(salpa.cluster());
  }

  Mes mes() {
    return mes;
  }

  String url() {
    return web.url();
  }

  HttpResponse<String> get(String path, String... header) throws IOException, InterruptedException {
    return send(request(path), header);
  }

  HttpResponse<String> post(String path, String json, String... header)
      throws IOException, InterruptedException {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"'))),
        header);
  }

  private static HttpResponse<String> send(HttpRequest.Builder request, String... header)
      throws IOException, InterruptedException {
    if (header.length > 0) {
      request.setHeader(header[0], header[1]);
    }
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url()).resolve(path));
  }

  /** Waits until the web server has read a plan of the shop. */
  void awaitShop(String shopId) {
    await()
        .atMost(Mes.PATIENCE)
        .until(
            () ->
                get("/api/shops/"
                            + URLEncoder.encode(shopId, UTF_8).replace("+", "%20")
                            + "/excerpt")
                        .statusCode()
                    == 200);
  }

  /** A further web server on the same topics. */
  WebServer another(Map<String, String> more) throws IOException {
    Map<String, String> settings = new HashMap<>(salpa.addresses());
    settings.put("http.port", "0");
    settings.putAll(more);
    return new WebServer(new Cluster(new Settings(settings)), salpa.service(), salpa.meters());
  }

  /** Sends a shop, and returns once a search has covered all its lots. */
  ShopFile openShop(ShopFile file) throws IOException {
    String shopId = file.shop().id();
    mes.send(file.shop(), EndToEndScenario.arrivals(file));
    mes.send(Topic.SHOP_MODELS, Json.bytes(ShopWriter.model(file.shop())));
    awaitPlan(file, Map.of(), plan -> plan.schedule().getWip() == file.lots().size());
    // Only with all six lots does the shortest plan take 50 minutes.
    mes.awaitRecord(
        SearchFront.class,
        front ->
            shopId.contentEquals(front.getShopId())
                && front.getPoints().get(0).getMakespan() >= 50);
    return file;
  }

  /** The shop's latest plan, once it passes the test. It must pass the checker too. */
  PlanRecords awaitPlan(
      ShopFile file, Map<String, MachineCondition> conditions, Predicate<PlanRecords> test) {
    PlanRecords plan = mes.awaitPlan(file.shop().id(), test);
    Plans.assertValid(
        plan,
        new Problem(
            file.shop(),
            plan.schedule().getPlannedAt().toEpochMilli(),
            file.lots(),
            List.of(),
            conditions,
            List.of()));
    return plan;
  }

  /** Takes FAST down for an hour, and returns the plan that follows. */
  PlanRecords breakDown(ShopFile file) throws IOException {
    long back = TwoSpeedShop.START + Duration.ofHours(1).toMillis();
    mes.send(
        file.shop(),
        List.of(
            new MachineReport(
                "down", "FAST", EquipmentState.UNSCHEDULED_DOWN, TwoSpeedShop.START, back, null)));
    return awaitPlan(
        file,
        Map.of("FAST", new MachineCondition(back, false, null)),
        plan -> plan.lists().stream().anyMatch(list -> !list.getDowntime().isEmpty()));
  }

  /** Leaves the web server up. */
  void stopService() {
    salpa.stopService();
  }

  void stopWeb() {
    web.close();
  }

  /** Starts both again, at the same address. */
  void restart(String url) throws IOException, InterruptedException {
    salpa.serve(Searcher.IMSSA);
    web = another(Map.of("http.port", Integer.toString(URI.create(url).getPort())));
  }

  @Override
  public void close() throws IOException {
    mes.close();
    web.close();
    salpa.close();
  }
}
