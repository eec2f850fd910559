package org.salpa.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;

/** The few calls of the Confluent Schema Registry's REST API that Salpa needs. */
public final class RegistryClient {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /** A schema with its id. */
  public record Registered(int id, Schema schema) {}

  private final List<String> urls;
  private final @Nullable String authorization;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final AtomicInteger preferred = new AtomicInteger();

  /**
   * A client that has not connected yet.
   *
   * @param urls the servers of one registry, separated by commas, each of which may hold a user and
   *     password
   * @param userInfo {@code user:password} for basic authentication
   */
  public RegistryClient(String urls, @Nullable String userInfo, @Nullable String bearerToken) {
    List<URI> parsed =
        Arrays.stream(urls.split(",", -1))
            .map(url -> parse(url).orElseThrow(() -> malformed(urls)))
            .toList();
    this.urls =
        parsed.stream()
            .map(url -> url.toString().replaceFirst("//[^/]*@", "//").replaceFirst("/+$", ""))
            .toList();
    String basic = userInfo != null ? userInfo : parsed.get(0).getUserInfo();
    authorization =
        bearerToken != null
            ? "Bearer " + bearerToken
            : basic == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(basic.getBytes(UTF_8));
  }

  public int register(String subject, Schema schema) throws RegistryException {
    return call(subjectPath(subject) + "/versions", schema)
        .orElseThrow(() -> failure("did not register subject " + subject, false))
        .path("id")
        .asInt();
  }

  /** The schema's id, if it is registered under the subject. */
  public Optional<Integer> lookUp(String subject, Schema schema) throws RegistryException {
    return call(subjectPath(subject), schema).map(answer -> answer.path("id").asInt());
  }

  /**
   * The subject's latest version, if it has one.
   *
   * @throws InvalidInputException if that is not Avro
   */
  public Optional<Registered> latest(String subject) throws RegistryException {
    Optional<JsonNode> answer = call(subjectPath(subject) + "/versions/latest", null);
    return answer.isEmpty()
        ? Optional.empty()
        : Optional.of(new Registered(answer.get().path("id").asInt(), schemaIn(answer.get())));
  }

  /**
   * The writer's schema, or empty if the registry does not know it.
   *
   * @throws InvalidInputException if it is there, but is not Avro
   */
  public Optional<Schema> schemaOf(Frame frame) throws RegistryException {
    Optional<JsonNode> answer = call("/schemas/" + frame.schemaPath(), null);
    return answer.isEmpty() ? Optional.empty() : Optional.of(schemaIn(answer.get()));
  }

  private Schema schemaIn(JsonNode answer) throws RegistryException {
    return schemaIn(answer, new Schema.Parser().setValidateDefaults(false), new HashSet<>());
  }

  /** A schema may use types from other subjects, which the parser has to meet first. */
  private Schema schemaIn(JsonNode answer, Schema.Parser parser, Set<String> met)
      throws RegistryException {
    String type = answer.path("schemaType").asText("AVRO");
    if (!type.equals("AVRO")) {
      throw new InvalidInputException("it is a " + type + " schema, and only Avro is read");
    }
    for (JsonNode reference : answer.path("references")) {
      String path =
          subjectPath(reference.path("subject").asText())
              + "/versions/"
              + reference.path("version").asInt();
      if (met.add(path)) {
        schemaIn(
            call(path, null)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "it refers to " + path + ", which the registry does not have")),
            parser,
            met);
      }
    }
    try {
      return parser.parse(answer.path("schema").asText());
    } catch (RuntimeException e) {
      throw new InvalidInputException("it is not a valid Avro schema: " + e.getMessage());
    }
  }

  private Optional<JsonNode> call(String path, @Nullable Schema posted) throws RegistryException {
    for (int tried = 1; ; tried++) {
      int server = preferred.get();
      try {
        return send(urls.get(server) + path, posted);
      } catch (RegistryException e) {
        if (e.isPassing()) {
          preferred.compareAndSet(server, (server + 1) % urls.size());
        }
        if (!e.isPassing() || tried == urls.size()) {
          throw e;
        }
      }
    }
  }

  private Optional<JsonNode> send(String url, @Nullable Schema posted) throws RegistryException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .header("Accept", MEDIA_TYPE)
            .header("Content-Type", MEDIA_TYPE);
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    if (posted != null) {
      request.POST(
          HttpRequest.BodyPublishers.ofByteArray(
              Json.bytes(Json.object().put("schema", posted.toString()))));
    }
    // A request's own time-out ends with the headers, so a body that trickles needs this one.
    Future<HttpResponse<byte[]>> pending =
        http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      return read(pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
    } catch (ExecutionException e) {
      throw failure("cannot be reached (" + e.getCause() + ")", true);
    } catch (java.util.concurrent.TimeoutException e) {
      throw failure("did not answer within " + TIMEOUT.toSeconds() + " s", true);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was not waited for", false);
    } finally {
      pending.cancel(true);
    }
  }

  private Optional<JsonNode> read(HttpResponse<byte[]> response) throws RegistryException {
    int status = response.statusCode();
    JsonNode body;
    try {
      body = Json.parse(response.body());
    } catch (InvalidInputException e) {
      body = MissingNode.getInstance();
    }
    if (status == 200 && body.isObject()) {
      return Optional.of(body);
    }
    // A proxy's 404 is an outage. Only the registry's own codes, 404xx, say that it lacks a schema,
    // except that an older registry has no route for GUIDs at all.
    int code = body.path("error_code").asInt();
    if (status == 404
        && (code / 100 == 404
            || (code == 404 && response.uri().getPath().contains("/schemas/guids/")))) {
      return Optional.empty();
    }
    String hint =
        switch (status) {
          case 401, 403 -> "; check basic.auth.user.info or bearer.auth.token";
          case 200, 404 -> "; check schema.registry.url";
          default -> body.has("message") ? ": " + body.path("message").asText() : "";
        };
    throw failure(
        "answered " + status + " to " + response.uri().getPath() + hint, PASSING.contains(status));
  }

  private RegistryException failure(String what, boolean passing) {
    return new RegistryException(
        "the schema registry at " + String.join(",", urls) + " " + what, passing);
  }

  private static String subjectPath(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  private static Optional<URI> parse(String url) {
    try {
      return Optional.of(new URI(url.strip()))
          .filter(
              parsed ->
                  parsed.getHost() != null
                      && parsed.getPort() <= 65_535
                      && String.valueOf(parsed.getScheme()).matches("https?"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Whatever stands before an @ may be a password. */
  private static InvalidInputException malformed(String urls) {
    return new InvalidInputException(
        "schema.registry.url: expected a URL such as http://localhost:8081, but found \""
            + urls.replaceFirst("(?s).*@", "…@")
            + "\"");
  }
}
