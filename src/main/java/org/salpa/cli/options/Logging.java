package org.salpa.cli.options;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import java.util.stream.Stream;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the log settings. */
public final class Logging {
  private Logging() {}

  /**
   * Kafka's own warnings show only if asked for: they help on a real cluster, and are noise beside
   * an embedded one.
   */
  public static void configure(Settings settings, boolean showKafka) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    Level level = Level.toLevel(settings.text(Setting.LOG_LEVEL));
    // Kafka's debug level is never turned on: it can print credentials.
    context
        .getLogger(Logger.ROOT_LOGGER_NAME)
        .setLevel(
            level.equals(Level.DEBUG)
                ? Level.INFO
                : !showKafka ? Level.OFF : level.equals(Level.ERROR) ? level : Level.WARN);
    context.getLogger("org.salpa").setLevel(level);
    // Salpa reports these itself, once and with a hint.
    Stream.of(
            "io.javalin",
            "org.apache.kafka.clients.NetworkClient",
            "org.apache.kafka.streams.StreamsConfig")
        .forEach(
            name ->
                context
                    .getLogger(name)
                    .setLevel(level.equals(Level.DEBUG) ? Level.INFO : Level.OFF));
    if (settings.text(Setting.LOG_FORMAT).equalsIgnoreCase("json")) {
      JsonEncoder encoder = new JsonEncoder();
      encoder.setWithFormattedMessage(true);
      encoder.setWithMessage(false);
      encoder.setWithArguments(false);
      encoder.setWithContext(false);
      encoder.setWithSequenceNumber(false);
      encoder.setWithNanoseconds(false);
      encoder.start();
      ((OutputStreamAppender<ILoggingEvent>)
              context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("console"))
          .setEncoder(encoder);
    }
  }
}
