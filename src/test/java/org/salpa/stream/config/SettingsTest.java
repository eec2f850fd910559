package org.salpa.stream.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.model.InvalidInputException;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void flagsOverrideTheEnvironmentWhichOverridesTheFile() throws IOException {
    Settings settings =
        Settings.load(
            file("\uFEFFhttp.port=1\ntopic.partitions=1\nsolver.threads = 1 \n"),
            Map.of("SALPA_HTTP_PORT", "2", "SALPA_TOPIC_PARTITIONS", "2", "HTTP_HOST", "elsewhere"),
            Map.of("http.port", "3"));

    assertThat(settings.number(Setting.SOLVER_THREADS)).isEqualTo(1);
    assertThat(settings.number(Setting.TOPIC_PARTITIONS)).isEqualTo(2);
    assertThat(settings.number(Setting.HTTP_PORT)).isEqualTo(3);
    assertThat(settings.text(Setting.HTTP_HOST)).isEqualTo("127.0.0.1");
  }

  @Test
  void kafkaPropertiesPassThrough() {
    Settings settings =
        Settings.load(
            null,
            Map.of("SALPA_SECURITY_PROTOCOL", "SSL"),
            Map.of(
                "producer.linger.ms",
                "9",
                "topic.min.insync.replicas",
                "2",
                "kafka.vault.path",
                "v"));

    assertThat(settings.kafka())
        .isEqualTo(
            Map.of(
                "security.protocol",
                "SSL",
                "producer.linger.ms",
                "9",
                "topic.min.insync.replicas",
                "2",
                "vault.path",
                "v"));
  }

  @Test
  void ignoresWhatKubernetesSaysOfAServiceNamedSalpa() {
    Map<String, String> links =
        Map.of("SALPA_PORT", "x", "SALPA_PORT_8080_TCP_ADDR", "x", "SALPA_SERVICE_HOST", "x");

    assertThat(Settings.load(null, links, Map.of()).kafka()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "http.prot, 1, did you mean http.port?",
    "topic.partition, 1, did you mean topic.partitions?",
    "security.protocl, SSL, did you mean security.protocol?",
    "threads, 1, unknown setting threads",
    "processing.guarantee, at_least_once, cannot be set",
    "consumer.isolation.level, read_uncommitted, cannot be set",
    "group.instance.id, a, set instance.id",
    "bootstrap.servers, localhost, expected host:port",
    "http.port, 65536, 65536",
    "topic.partitions, 0, from 1 to 999",
    "topic.prefix, a/b, a/b",
    "use.latest.version, yes, true or false",
    "log.format, xml, text or json",
    "startup.timeout, soon, such as 20s"
  })
  void aRefusalNamesTheSettingAndTheCause(String key, String value, String cause) {
    assertThatThrownBy(() -> new Settings(Map.of(key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(key, cause);
  }

  @Test
  void anUnknownVariableAndAMissingFileAreNamed() {
    assertThatThrownBy(() -> Settings.load(null, Map.of("SALPA_HOME", "x"), Map.of()))
        .hasMessageContaining("SALPA_HOME");
    assertThatThrownBy(() -> Settings.load(folder.resolve("absent"), Map.of(), Map.of()))
        .hasMessageEndingWith("absent: no such file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bearer.auth.token=hunter2 x",
        "bearer.auth.token=\nhunter2.and-more",
        "sasl.jaas.config=Module required\n  password=\"hunter2\";",
        "basic.auth.user.info=\nme:hunter2",
        "ssl.key.pasword=hunter2"
      })
  void aRefusalNeverQuotesASecret(String content) {
    assertThatThrownBy(() -> Settings.load(file(content), Map.of(), Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @EnumSource
  void everySettingIsDocumented(Setting setting) {
    assertThat(Path.of("docs/configuration.md"))
        .content(UTF_8)
        .contains("| `" + setting.key() + "` |");
  }

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("salpa.properties"), content);
  }
}
