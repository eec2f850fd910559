package org.salpa.stream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.config.provider.FileConfigProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.Manual;
import org.salpa.model.InvalidInputException;
import org.salpa.wire.registry.SubjectStrategy;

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
    "startup.timeout, soon, such as 20s",
    "topic.replication.factor, -2, or -1",
    "replication.factor, three, or -1",
    "max.retrys, 3, did you mean max.retries?",
    "proxy.hots, a, did you mean proxy.host?",
    "schema.registry.ssl.trustore.location, a, did you mean schema.registry.ssl.truststore.location?",
    "schema.registry.topic.prefix, a, unknown setting",
    "value.subject.name.strategy, com.example.Mine, TopicRecordNameStrategy",
    "context.name.strategy, com.example.Mine, /contexts/",
    "bearer.auth.credentials.source, CUSTOM, OAUTHBEARER",
    "http.token, ${file:/run/secrets:token}, config.providers.file.class",
    "sasl.jaas.config, a password=${vault:a:b};, config.providers.vault.class",
    "http.token, ${TOKEN}, ${env:NAME}"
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

  @Test
  void theManualListsExactlyTheSettingsAndTheirDefaults() throws IOException {
    Map<String, List<String>> documented = new TreeMap<>();
    for (List<String> row : Manual.rows("configuration.md", "| setting |")) {
      Manual.code(row.get(0)).stream()
          .filter(key -> !key.endsWith("*"))
          .forEach(key -> documented.put(key, Manual.code(row.get(1))));
    }

    Map<String, List<String>> known = new TreeMap<>();
    for (Setting setting : Setting.values()) {
      known.put(setting.key(), Stream.ofNullable(setting.usual()).toList());
    }
    assertThat(documented).isEqualTo(known);
  }

  @Test
  void configProvidersFillInEveryKindOfSetting() throws IOException {
    Path secrets = Files.writeString(folder.resolve("secrets"), "token=t0ken\nkey=K\nport=81\n");
    String from = "${file:" + secrets;

    Settings settings =
        new Settings(
            withFileProvider(
                Map.of(
                    "http.token", from + ":token}",
                    "http.port", from + ":port}",
                    "basic.auth.user.info", from + ":key}:" + from + ":token}",
                    "schema.registry.ssl.key.password", from + ":key}",
                    "ssl.key.password", from + ":token}")));

    assertThat(settings.text(Setting.HTTP_TOKEN)).isEqualTo("t0ken");
    assertThat(settings.number(Setting.HTTP_PORT)).isEqualTo(81);
    assertThat(settings.text(Setting.BASIC_AUTH_USER_INFO)).isEqualTo("K:t0ken");
    assertThat(settings.registryTls()).isEqualTo(Map.of("ssl.key.password", "K"));
    assertThat(settings.kafka()).isEqualTo(Map.of("ssl.key.password", "t0ken"));
  }

  @ParameterizedTest
  @CsvSource({
    "http.token, secrets:tokne, has no value for",
    "http.token, secrets:blank, has no value for",
    "http.token, absent:token, absent",
    "log.level, secrets:token, expected error"
  })
  void aPlaceholderThatGivesNoUsableValueIsRefused(String key, String place, String cause)
      throws IOException {
    Files.writeString(folder.resolve("secrets"), "token=hunter2\nblank=\n");

    assertThatThrownBy(
            () ->
                new Settings(withFileProvider(Map.of(key, "${file:" + folder + "/" + place + "}"))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aConfluentClientsFileIsTakenAsItIs() throws IOException {
    Path client =
        file(
            """
            schema.registry.basic.auth.user.info=key:secret
            schema.registry.ssl.truststore.location=trust.p12
            schema.registry.proxy.host=proxy
            proxy.port=3128
            bearer.auth.logical.cluster=lsrc-1
            bearer.auth.identity.pool.id=pool-1
            normalize.schemas=true
            value.subject.name.strategy=io.confluent.kafka.serializers.subject.RecordNameStrategy
            max.retries=5
            latest.compatibility.strict=false
            specific.avro.reader=true
            value.deserializer=io.confluent.kafka.serializers.KafkaAvroDeserializer
            group.id=mes
            isolation.level=read_committed
            acks=all
            """);

    Settings settings = Settings.load(client, Map.of(), Map.of());

    assertThat(settings.text(Setting.BASIC_AUTH_USER_INFO)).isEqualTo("key:secret");
    assertThat(settings.text(Setting.PROXY_HOST)).isEqualTo("proxy");
    assertThat(settings.subjectStrategy()).isEqualTo(SubjectStrategy.RECORD_NAME);
    assertThat(settings.kafka()).containsOnlyKeys("acks");
    assertThat(settings.skipped())
        .containsExactly(
            "group.id",
            "isolation.level",
            "latest.compatibility.strict",
            "max.retries",
            "specific.avro.reader",
            "value.deserializer");
    assertThat(
            Settings.load(client, Map.of("SALPA_BASIC_AUTH_USER_INFO", "a:b"), Map.of())
                .text(Setting.BASIC_AUTH_USER_INFO))
        .isEqualTo("a:b");
  }

  private static Map<String, String> withFileProvider(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("config.providers", "file");
    all.put("config.providers.file.class", FileConfigProvider.class.getName());
    return all;
  }

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("salpa.properties"), content);
  }
}
