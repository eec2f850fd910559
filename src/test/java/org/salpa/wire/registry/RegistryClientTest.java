package org.salpa.wire.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.embedded.Loopback;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.Schemas;
import org.salpa.wire.TopicNames;

/** What a registry, or a proxy in front of it, may answer. */
class RegistryClientTest {
  private static final Frame SEVEN = new Frame("ids/7", 0);
  private static final Answer A_SCHEMA = new Answer(200, "{'schema':'\\'string\\''}");

  private record Answer(int status, String body) {}

  private final List<String> authorizations = new CopyOnWriteArrayList<>();
  private volatile Function<String, Answer> answers = path -> A_SCHEMA;
  private HttpServer server;
  private String address;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          authorizations.add(exchange.getRequestHeaders().getFirst("Authorization"));
          Answer answer = answers.apply(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(answer.status, 0);
          exchange.getResponseBody().write(answer.body.replace('\'', '"').getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    address = Loopback.HOST + ":" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void sendsTheCredentialsThatTheSettingsName() throws IOException {
    String key = "schema.registry.url";
    for (Map<String, String> settings :
        List.of(
            Map.of(key, "http://" + address),
            Map.of(key, "http://" + address, "basic.auth.user.info", "Aladdin:open sesame"),
            Map.of(key, "http://Aladdin:open%20sesame@" + address),
            Map.of(key, "http://" + address, "bearer.auth.token", "t0ken"))) {
      new Cluster(new Settings(settings)).registry().schemaOf(SEVEN);
    }

    // The example of RFC 7617.
    String basic = "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==";
    assertThat(authorizations).containsExactly(null, basic, basic, "Bearer t0ken");
  }

  @ParameterizedTest
  @CsvSource({
    "401,false",
    "403,false",
    "404,false",
    "200,false",
    "429,true",
    "500,true",
    "503,true"
  })
  void aPageFromAProxyIsAFailureAndNeverAnUnknownSchema(int status, boolean passing) {
    answers = path -> new Answer(status, "<html>Sorry</html>");

    assertThatExceptionOfType(RegistryException.class)
        .isThrownBy(
            () -> new RegistryClient("http://me:hunter2@" + address, null, null).schemaOf(SEVEN))
        .withMessageContainingAll(address, "answered " + status)
        .withMessageNotContaining("hunter2")
        .matches(e -> e.isPassing() == passing);
  }

  @Test
  void aMissingRouteMeansAnUnknownSchemaOnlyForAGuid() throws IOException {
    answers = path -> new Answer(404, "{'error_code':404}");

    assertThatThrownBy(() -> client().schemaOf(SEVEN)).hasMessageContaining("schema.registry.url");
    assertThat(client().schemaOf(new Frame("guids/" + new UUID(1, 2), 0))).isEmpty();
  }

  @Test
  void triesTheNextServerWhenOneFails() throws IOException {
    answers = path -> path.startsWith("/first") ? new Answer(503, "{}") : A_SCHEMA;
    RegistryClient client =
        new RegistryClient(
            "http://%s/first, http://%s/second/".formatted(address, address), null, null);

    assertThat(client.schemaOf(SEVEN)).contains(Schema.create(Schema.Type.STRING));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "me:hunter2@host",
        "http://me:hunter2/x@host",
        "http://me:hunter2,x@host",
        "http://me:hunter2 x@host",
        "http://me:hunter2@host:99999"
      })
  void aMalformedUrlIsQuotedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> new RegistryClient(url, null, null))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("schema.registry.url", "host")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void followsReferencesToOtherSubjects() throws IOException {
    ObjectNode outer = Json.object().put("schema", "{\"type\":\"array\",\"items\":\"Mask\"}");
    outer.putArray("references").addObject().put("subject", "masks").put("version", 2);
    Schema mask = Schemas.parse("{'type':'enum','name':'Mask','symbols':['GATE']}");
    answers =
        path ->
            new Answer(
                200,
                (path.equals("/subjects/masks/versions/2")
                        ? Json.object().put("schema", mask.toString())
                        : outer)
                    .toString());

    assertThat(client().schemaOf(SEVEN)).contains(Schema.createArray(mask));
  }

  @Test
  void aProducersProtobufSchemaCostsItsRecordsButNotTheStart() throws IOException {
    answers =
        path ->
            path.matches(".*(lot-events|ids/7).*")
                ? new Answer(200, "{'schemaType':'PROTOBUF'}")
                : path.endsWith("latest")
                    ? new Answer(404, "{'error_code':40401}")
                    : new Answer(200, "{'id':1}");
    try (SchemaCache cache = new SchemaCache(client())) {
      new OutputEncoder(
          client(), new TopicNames(""), OutputEncoder.Registration.AUTO_REGISTER, cache);

      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> cache.find(SEVEN))
                      .hasMessageContainingAll("schema id 7", "PROTOBUF"));
    }
  }

  @Test
  void theCacheWaitsOutARefusedLoginWithoutBlamingTheRecord() {
    answers = path -> new Answer(401, "{'error_code':401}");
    try (SchemaCache cache = new SchemaCache(client())) {
      await().until(() -> cache.find(SEVEN).isEmpty() && authorizations.size() >= 2);
      answers = path -> A_SCHEMA;

      await().untilAsserted(() -> assertThat(cache.find(SEVEN)).isPresent());
    }
  }

  private RegistryClient client() {
    return new RegistryClient("http://" + address, null, null);
  }
}
