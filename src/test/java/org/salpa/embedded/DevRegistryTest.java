package org.salpa.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.json.Json;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.RegistryClient;

class DevRegistryTest {
  private static final Schema TEXT = Schema.create(Schema.Type.STRING);
  private static final Schema NUMBER = Schema.create(Schema.Type.INT);

  @TempDir Path folder;

  @Test
  void schemasKeepTheirIdsAndGuidsOverARestart() throws Exception {
    int id;
    String guid;
    try (DevRegistry first = start()) {
      id = client(first).register("a", TEXT);
      guid = Json.parse(call(first, "/schemas/ids/" + id, null).body()).path("guid").asText();
    }

    try (DevRegistry second = start()) {
      assertThat(client(second).latest("a")).contains(new RegistryClient.Registered(id, TEXT));
      assertThat(client(second).schemaOf(new Frame("guids/" + guid, 0))).contains(TEXT);
      assertThat(client(second).register("b", TEXT)).isEqualTo(id);
      assertThat(client(second).register("c", NUMBER)).isNotEqualTo(id);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/subjects/b/versions/latest, , 404, 40401",
    "/subjects/a/versions/2, , 404, 40402",
    "/schemas/ids/99, , 404, 40403",
    "/subjects/a, \"int\", 404, 40403",
    "/subjects/a/versions, \"int\", 409, 40901",
    "/subjects/a/versions, no schema, 422, 42201",
    "/associations/resources/-/a, , 404, 404"
  })
  void refusesWithConfluentsCodes(String path, String posted, int status, int code)
      throws Exception {
    try (DevRegistry registry = start()) {
      client(registry).register("a", TEXT);

      HttpResponse<String> answer = call(registry, path, posted);

      assertThat(answer.statusCode()).isEqualTo(status);
      assertThat(Json.parse(answer.body()).path("error_code").asInt()).isEqualTo(code);
    }
  }

  private DevRegistry start() throws IOException {
    return new DevRegistry(folder.resolve("schemas.json"), 0);
  }

  private static RegistryClient client(DevRegistry registry) {
    return new RegistryClient(registry.url(), null, null);
  }

  private static HttpResponse<String> call(DevRegistry registry, String path, String posted)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(registry.url() + path));
    if (posted != null) {
      request.POST(
          HttpRequest.BodyPublishers.ofString(Json.object().put("schema", posted).toString()));
    }
    return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
