package org.salpa.floor.warning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.model.shop.Shop;

/**
 * Something that Salpa has accepted but doubts.
 *
 * @param message what it is and what to do; it stays the same while the doubt lasts
 */
public record Warning(
    Kind kind, String message, @Nullable String lotId, @Nullable String machineId) {
  /** The names are published and stored. */
  public enum Kind {
    SET_ASIDE,
    UNKNOWN_SHOP,
    CLOCK_AHEAD,
    IGNORED_FIELD,

    UNTIMED_REVISION,
    INCOMPLETE_SNAPSHOT,
    UNKNOWN_PLACE,
    HELD_LOT_MOVED,
    UNCLEAR_HOLD,
    ENDED_LOT_MOVED,
    ARRIVAL_RESENT,
    UNCLEAR_SPLIT,
    WRONG_TOOL,
    SHARED_RUN,
    LOST_FINISH,
    OVERDUE_RUN,
    SILENT_LOT,
    MODEL_DEVIATION,
    METER_FAULT,
    TARIFF_GAP,
    SHORT_HISTORY
  }

  public static Warning ofShop(Kind kind, String message) {
    return new Warning(kind, message, null, null);
  }

  /** About the lot and the machine that an event names. */
  public static Warning of(Kind kind, String message, FloorEvent event) {
    if (event instanceof LotReport report) {
      return new Warning(
          kind, message, report.lotId(), report.isOnMachine() ? report.machineId() : null);
    }
    if (event instanceof MachineReport report) {
      return new Warning(kind, message, null, report.machineId());
    }
    return new Warning(
        kind, message, null, event instanceof MeterReport reading ? reading.machineId() : null);
  }

  /** To the second, in the shop's zone and with its offset. */
  static String time(long time, Shop shop) {
    return Instant.ofEpochMilli(time)
        .truncatedTo(ChronoUnit.SECONDS)
        .atZone(shop.zone())
        .toOffsetDateTime()
        .toString();
  }

  /** In the shop's time unit. */
  static String length(double millis, Shop shop) {
    return number(shop.timeUnit().fromMillis(millis)) + " " + shop.timeUnit().symbol();
  }

  /** To three digits. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
