package org.salpa.stream.config;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** Salpa's settings and the Kafka properties that pass through, checked when they are made. */
public final class Settings {
  private static final String ENVIRONMENT_PREFIX = "SALPA_";
  private static final Set<String> OWN =
      Arrays.stream(Setting.values()).map(Setting::key).collect(Collectors.toSet());
  private static final Set<String> KAFKA =
      Stream.of(
              StreamsConfig.configDef().names(),
              ConsumerConfig.configNames(),
              ProducerConfig.configNames(),
              AdminClientConfig.configNames())
          .flatMap(Set::stream)
          .collect(Collectors.toSet());
  private static final List<String> KAFKA_PREFIXES =
      List.of(
          "consumer.",
          "main.consumer.",
          "restore.consumer.",
          "producer.",
          "admin.",
          "topic.",
          "config.providers.");

  /** Marks a property that Kafka does not know, but a plug-in does. */
  private static final String UNCHECKED = "kafka.";

  /** The promise of whole plans and no lost event rests on these. */
  private static final List<String> FIXED =
      List.of(
          "processing.guarantee",
          "transactional.id",
          "group.protocol",
          "isolation.level",
          "group.instance.id");

  private final Map<Setting, String> own = new EnumMap<>(Setting.class);
  private final Map<String, String> kafka = new TreeMap<>();

  /** A value is never quoted back unless its setting is known to hold no secret. */
  public Settings(Map<String, String> values) {
    for (Setting setting : Setting.values()) {
      Optional.ofNullable(values.getOrDefault(setting.key(), setting.usual()))
          .ifPresent(value -> own.put(setting, value.strip()));
    }
    values.forEach(
        (key, value) -> {
          if (!OWN.contains(key)) {
            kafka.put(kafkaKey(key), value.strip());
          }
        });
    check();
  }

  /** Flags override the environment, which overrides the file. */
  public static Settings load(
      @Nullable Path file, Map<String, String> environment, Map<String, String> flags) {
    Map<String, String> values = file == null ? new HashMap<>() : read(file);
    environment.forEach(
        (name, value) -> {
          if (name.startsWith(ENVIRONMENT_PREFIX) && !isServiceLink(name)) {
            values.put(keyOfVariable(name), value);
          }
        });
    values.putAll(flags);
    return new Settings(values);
  }

  public Optional<String> find(Setting setting) {
    return Optional.ofNullable(own.get(setting)).filter(value -> !value.isEmpty());
  }

  public String text(Setting setting) {
    return own.getOrDefault(setting, "");
  }

  public int number(Setting setting) {
    return Integer.parseInt(text(setting));
  }

  public boolean flag(Setting setting) {
    return Boolean.parseBoolean(text(setting));
  }

  public Duration startupTimeout() {
    return Durations.parse(text(Setting.STARTUP_TIMEOUT));
  }

  /** What passes through to Kafka Streams and its clients. */
  public Map<String, String> kafka() {
    return kafka;
  }

  private static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": no such file");
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          file + ": cannot be read as a properties file in UTF-8 (" + e + ")");
    }
    Map<String, String> values = new HashMap<>();
    for (String key : properties.stringPropertyNames()) {
      String value = properties.getProperty(key);
      // A line that has lost its beginning becomes a key, and may be half of a secret.
      if (!isKnown(key) && (value.isEmpty() || !key.matches("\\w+([.-]\\w+)+"))) {
        throw new InvalidInputException(
            file
                + " holds a line that is not setting=value; end a line that goes on with a backslash");
      }
      values.put(key, value);
    }
    return values;
  }

  private static String keyOfVariable(String name) {
    String key = Setting.keyOf(name.substring(ENVIRONMENT_PREFIX.length()));
    if (!isKnown(key)) {
      throw new InvalidInputException("the environment variable " + name + ": " + unknown(key));
    }
    return key;
  }

  private static boolean isKnown(String key) {
    // The prefix topic. must not hide a slip in topic.partitions.
    return OWN.contains(key)
        || KAFKA.contains(key)
        || key.startsWith(UNCHECKED)
        || (KAFKA_PREFIXES.stream().anyMatch(key::startsWith)
            && Spelling.nearest(key, OWN, 2).isEmpty());
  }

  private static String unknown(String key) {
    return Spelling.unknown("setting", key, Stream.concat(OWN.stream(), KAFKA.stream()).toList());
  }

  /** Kubernetes describes a service named salpa in variables of the same prefix. */
  private static boolean isServiceLink(String name) {
    return name.matches("SALPA_(PORT(_\\d+_.*)?|SERVICE_(HOST|PORT.*))");
  }

  private static String kafkaKey(String key) {
    String plain = key.startsWith(UNCHECKED) ? key.substring(UNCHECKED.length()) : key;
    if (FIXED.stream().anyMatch(plain::endsWith)) {
      throw new InvalidInputException(
          key
              + " cannot be set: Salpa's guarantees depend on it"
              + (plain.endsWith("instance.id") ? "; set instance.id" : ""));
    }
    if (!isKnown(key)) {
      throw new InvalidInputException(unknown(key));
    }
    return plain;
  }

  private void check() {
    expect(
        Setting.BOOTSTRAP_SERVERS,
        "(\\w+://)?[^\\s,]+:\\d{1,5}(\\s*,\\s*(\\w+://)?[^\\s,]+:\\d{1,5})*",
        "host:port, or several separated by commas");
    expect(Setting.TOPIC_PREFIX, "[\\w.-]{0,100}", "letters, digits, dots, dashes and underscores");
    expect(Setting.INSTANCE_ID, "[\\w.-]{1,200}", "letters, digits, dots, dashes and underscores");
    expect(Setting.LOG_LEVEL, "(?i)error|warn|info|debug", "error, warn, info or debug");
    expect(Setting.LOG_FORMAT, "(?i)text|json", "text or json");
    expect(Setting.BASIC_AUTH_CREDENTIALS_SOURCE, "USER_INFO|URL", "USER_INFO or URL");
    expect(Setting.BEARER_AUTH_CREDENTIALS_SOURCE, "STATIC_TOKEN", "STATIC_TOKEN");
    Stream.of(
            Setting.AUTO_REGISTER_SCHEMAS,
            Setting.USE_LATEST_VERSION,
            Setting.HTTP_ALLOW_UNAUTHENTICATED)
        .forEach(setting -> expect(setting, "(?i)true|false", "true or false"));
    Stream.of(Setting.TOPIC_PARTITIONS, Setting.TOPIC_REPLICATION_FACTOR, Setting.SOLVER_THREADS)
        .forEach(setting -> expect(setting, "[1-9]\\d{0,2}", "a whole number from 1 to 999"));
    if (!text(Setting.HTTP_PORT).matches("\\d{1,5}") || number(Setting.HTTP_PORT) > 65_535) {
      throw refusal(Setting.HTTP_PORT, "a port from 0 to 65535");
    }
    if (!text(Setting.BEARER_AUTH_TOKEN).matches("[!-~]*")) {
      throw new InvalidInputException(
          "bearer.auth.token holds a space or a character that is not ASCII");
    }
    try {
      startupTimeout();
    } catch (InvalidInputException e) {
      throw refusal(Setting.STARTUP_TIMEOUT, "a time such as 20s");
    }
  }

  private void expect(Setting setting, String pattern, String what) {
    if (own.containsKey(setting) && !text(setting).matches(pattern)) {
      throw refusal(setting, what);
    }
  }

  private InvalidInputException refusal(Setting setting, String what) {
    return new InvalidInputException(
        "%s: expected %s, but found \"%s\"".formatted(setting.key(), what, text(setting)));
  }
}
