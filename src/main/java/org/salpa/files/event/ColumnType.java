package org.salpa.files.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.Dates;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;

/**
 * How a connector encodes a database column in JSON. A local time becomes text without an offset,
 * and an instant becomes epoch milliseconds.
 */
@FunctionalInterface
public interface ColumnType {
  String NAMES =
      "text, decimal(SCALE), days, or seconds, millis, micros or nanos, with local- in front for a wall clock";

  /** The plain value. One that is not in this encoding, or not needed in it, stays as it is. */
  JsonNode decode(JsonNode value);

  /** The type that a mapping names. */
  static Optional<ColumnType> named(String name) {
    Matcher decimal = Pattern.compile("decimal\\((-?\\d{1,2})\\)").matcher(name.replace(" ", ""));
    if (decimal.matches()) {
      ColumnType encoded = decimal(Integer.parseInt(decimal.group(1)));
      // Digits such as 2500 are valid Base64 too, but only of a negative number, which no field is.
      return Optional.of(value -> beginsWithDigit(value) ? value : encoded.decode(value));
    }
    String plain = Spelling.normal(name);
    TimeUnit unit =
        Map.of(
                "seconds", TimeUnit.SECONDS,
                "millis", TimeUnit.MILLISECONDS,
                "micros", TimeUnit.MICROSECONDS,
                "nanos", TimeUnit.NANOSECONDS)
            .get(plain.replaceFirst("^local", ""));
    if (unit != null) {
      return Optional.of(plain.startsWith("local") ? localTime(unit) : instant(unit));
    }
    return Optional.ofNullable(
        switch (plain) {
          case "text" -> value -> value;
          case "days" -> date();
          default -> null;
        });
  }

  /** The type that a Connect schema or an Avro logical type names; null if it needs no decoding. */
  static @Nullable ColumnType ofSchema(String name, int scale) {
    if (!Limits.ID_LENGTH.allows(name.length())) {
      return null;
    }
    return switch (name.startsWith("io.debezium.")
        ? name.substring(name.lastIndexOf('.') + 1)
        : name) {
      case "org.apache.kafka.connect.data.Decimal", "decimal" -> decimal(scale);
      case "VariableScaleDecimal" -> ColumnType::variableDecimal;
      case "timestamp-micros" -> instant(TimeUnit.MICROSECONDS);
      case "timestamp-nanos" -> instant(TimeUnit.NANOSECONDS);
      case "Timestamp", "local-timestamp-millis" -> localTime(TimeUnit.MILLISECONDS);
      case "MicroTimestamp", "local-timestamp-micros" -> localTime(TimeUnit.MICROSECONDS);
      case "NanoTimestamp", "local-timestamp-nanos" -> localTime(TimeUnit.NANOSECONDS);
      case "Date", "org.apache.kafka.connect.data.Date", "date" -> date();
      case "Time", "org.apache.kafka.connect.data.Time", "time-millis" ->
          timeOfDay(TimeUnit.MILLISECONDS);
      case "MicroTime", "time-micros" -> timeOfDay(TimeUnit.MICROSECONDS);
      case "NanoTime" -> timeOfDay(TimeUnit.NANOSECONDS);
      default -> null;
    };
  }

  /** A decimal of no fixed scale brings its own. Anything else stays as it is. */
  static JsonNode variableDecimal(JsonNode value) {
    return value.size() == 2 && value.path("scale").isInt() && value.has("value")
        ? decimal(value.path("scale").intValue()).decode(value.path("value"))
        : value;
  }

  private static ColumnType decimal(int scale) {
    return value -> {
      try {
        byte[] bytes = value.binaryValue();
        if (bytes == null
            || bytes.length == 0
            || bytes.length > 64
            || scale < -100
            || scale > 100) {
          return value;
        }
        return exact(new BigDecimal(new BigInteger(bytes), scale).stripTrailingZeros());
      } catch (IOException e) {
        return value;
      }
    };
  }

  /** It may be an id, so one that a double would round or respell is kept as text. */
  private static JsonNode exact(BigDecimal number) {
    if (number.scale() <= 0) {
      return BigIntegerNode.valueOf(number.toBigIntegerExact());
    }
    String digits = number.toPlainString();
    return Double.toString(number.doubleValue()).equals(digits)
        ? DecimalNode.valueOf(number)
        : text(digits);
  }

  private static ColumnType instant(TimeUnit unit) {
    return ofCount(count -> LongNode.valueOf(unit.toMillis(count)));
  }

  private static ColumnType localTime(TimeUnit unit) {
    return ofCount(
        count ->
            new WallClockNode(
                LocalDateTime.ofInstant(
                    Instant.ofEpochMilli(unit.toMillis(count)), ZoneOffset.UTC)));
  }

  private static ColumnType date() {
    return ofCount(count -> text(LocalDate.ofEpochDay(count)));
  }

  private static ColumnType timeOfDay(TimeUnit unit) {
    return ofCount(count -> text(LocalTime.ofNanoOfDay(unit.toNanos(count))));
  }

  private static ColumnType ofCount(LongFunction<JsonNode> decode) {
    return value -> {
      try {
        if (value.isIntegralNumber() && value.canConvertToLong()) {
          return decode.apply(value.longValue());
        }
        return StringUtils.isNumeric(value.textValue()) && !isExportedDate(value.textValue())
            ? decode.apply(Long.parseLong(value.textValue()))
            : value;
      } catch (NumberFormatException | DateTimeException e) {
        return value;
      }
    };
  }

  /** One mapping serves both a table's topic and its exports, which spell dates their own way. */
  private static boolean isExportedDate(String digits) {
    return Dates.isCompact(digits) || Dates.isSerial(Double.parseDouble(digits));
  }

  private static boolean beginsWithDigit(JsonNode value) {
    return StringUtils.isNumeric(StringUtils.left(value.textValue(), 1));
  }

  private static JsonNode text(Object value) {
    return TextNode.valueOf(value.toString());
  }
}
