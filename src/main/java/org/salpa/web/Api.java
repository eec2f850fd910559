package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;
import org.salpa.wire.records.PlanRecords;

/** The routes under {@code /api}, which {@code openapi.json} describes. */
final class Api {
  private static final String SHOP = "/api/shops/{shopId}";

  /** This many are about 7 MB of JSON. */
  private static final int MOST_VIEWED_OPERATIONS = 50_000;

  private final Outputs outputs;
  private final Inputs inputs;
  private final EventStreams streams;

  Api(Outputs outputs, Inputs inputs, EventStreams streams) {
    this.outputs = outputs;
    this.inputs = inputs;
    this.streams = streams;
  }

  void addTo(RoutesConfig routes) {
    routes.get(
        "/api/shops",
        request -> WebJson.reply(request, outputs.shops().stream().map(Api::summary).toList()));
    routes.get("/api/dead-letters", request -> WebJson.reply(request, outputs.deadLetters()));
    routes.get(SHOP + "/plan", request -> WebJson.stream(request, PlanViews.flat(plan(request))));
    routes.get(
        SHOP + "/view",
        request ->
            WebJson.stream(request, PlanViews.nested(plan(request), MOST_VIEWED_OPERATIONS)));
    routes.get(
        SHOP + "/excerpt",
        request ->
            WebJson.stream(request, new PlanExcerpt(plan(request), PlanExcerpt.Query.of(request))));
    routes.get(
        SHOP + "/lot-ids",
        request ->
            WebJson.reply(
                request,
                PlanViews.lotIds(
                    plan(request), requireNonNullElse(request.queryParam("containing"), ""))));
    routes.get(SHOP + "/replans/{version}", this::replan);
    routes.get(SHOP + "/commands/{eventId}", this::outcome);
    routes.get(SHOP + "/dispatch-list.csv", this::dispatchList);
    routes.get(SHOP + "/events", request -> streams.serve(request, shop(request)));
    routes.get(
        SHOP + "/warnings",
        request -> WebJson.reply(request, outputs.warnings(request.pathParam("shopId"))));
    for (String name :
        List.of("front", "status", "replans", "changes", "energy-actuals", "energy")) {
      routes.get(SHOP + "/" + name, request -> latest(request, name));
    }
    routes.post(
        SHOP + "/commands",
        request -> {
          WebJson.reply(request, inputs.command(shop(request), Json.parse(request.bodyAsBytes())));
          request.status(HttpStatus.ACCEPTED);
        });
    routes.post(
        SHOP + "/what-ifs",
        request ->
            WebJson.reply(request, inputs.ask(shop(request), Json.parse(request.bodyAsBytes()))));
  }

  private ShopBoard shop(Context request) throws InterruptedException {
    return outputs.shop(request.pathParam("shopId"));
  }

  private PlanRecords plan(Context request) throws InterruptedException {
    return shop(request).plan().orElseThrow(() -> notYet(request, "plan"));
  }

  private void latest(Context request, String name) throws IOException, InterruptedException {
    WebJson.reply(
        request, shop(request).latest(name).orElseThrow(() -> notYet(request, name)).body().get());
  }

  private void dispatchList(Context request) throws InterruptedException {
    String machineId = request.queryParam("machineId");
    if (machineId == null) {
      throw new InvalidInputException("the query needs a machineId");
    }
    PlanRecords plan = plan(request);
    List<String> machines =
        plan.lists().stream().map(list -> list.getMachineId().toString()).toList();
    if (!machines.contains(machineId)) {
      throw new NotFoundResponse(Spelling.unknown("machine", machineId, machines));
    }
    String csv = PlanViews.csv(plan.lists().get(machines.indexOf(machineId)), plan.zone());
    request
        .contentType("text/csv; charset=utf-8")
        .header("Content-Disposition", attachment("dispatch-" + machineId + ".csv"))
        .result(csv.getBytes(UTF_8));
  }

  private void replan(Context request) throws IOException, InterruptedException {
    String version = request.pathParam("version");
    WebJson.reply(
        request,
        shop(request)
            .replan(NumberUtils.toLong(version, -1))
            .orElseThrow(
                () -> new NotFoundResponse("plan " + version + " is not among the recent ones")));
  }

  private void outcome(Context request) throws IOException, InterruptedException {
    String eventId = request.pathParam("eventId");
    Optional<Long> version = shop(request).answerTo(eventId);
    Optional<RecentDeadLetters.Entry> letter =
        outputs.deadLetters().stream()
            .filter(entry -> entry.excerpt().contains("\"eventId\":\"" + eventId + '"'))
            .findAny();
    ObjectNode outcome =
        Json.object()
            .put(
                "state",
                version.isPresent() ? "APPLIED" : letter.isPresent() ? "REFUSED" : "PENDING");
    version.ifPresentOrElse(
        applied -> outcome.put("version", applied),
        () -> letter.ifPresent(entry -> outcome.put("reason", entry.reason())));
    WebJson.reply(request, outcome);
  }

  /** RFC 6266: the name in ASCII for old clients, and in full for the others. */
  private static String attachment(String name) {
    String safe = name.replaceAll("[\\p{Cntrl}\\\\/:*?\"<>|]", "_");
    return "attachment; filename=\"%s\"; filename*=UTF-8''%s"
        .formatted(
            name.replaceAll("[^\\w.-]", "_"), URLEncoder.encode(safe, UTF_8).replace("+", "%20"));
  }

  private static NotFoundResponse notYet(Context request, String what) {
    return new NotFoundResponse("shop " + request.pathParam("shopId") + " has no " + what + " yet");
  }

  private static ObjectNode summary(ShopBoard shop) {
    ObjectNode json = Json.object().put("shopId", shop.shopId());
    shop.plan()
        .map(PlanRecords::schedule)
        .ifPresent(
            schedule ->
                json.put("version", schedule.getVersion())
                    .put("plannedAt", schedule.getPlannedAt().toEpochMilli())
                    .put("wip", schedule.getWip())
                    .put("lateLots", schedule.getLateLots()));
    return json;
  }
}
