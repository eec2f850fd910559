package org.salpa.floor.warning;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.salpa.floor.Admission;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;

/**
 * An event that is stamped in the future of a shop on the wall clock. Left so, it would overrule
 * every right event until its time has come.
 *
 * @param error how much earlier it is taken to have happened
 */
public record FastClock(long error, Warning warning) {
  private static final long TOLERANCE = Duration.ofMinutes(5).toMillis();
  private static final long HOUR = Duration.ofHours(1).toMillis();

  /** The zone explains an event that is at least this share of its offset ahead. */
  private static final double LEAST_OF_OFFSET = 0.25;

  /** Empty for an event that is not ahead, or so far ahead that it is refused. */
  public static Optional<FastClock> of(FloorEvent event, Shop shop, long wallTime) {
    long ahead = event.time() - wallTime;
    if (shop.policy().clock() != Policy.Clock.WALL
        || event instanceof ModelChange
        || ahead <= TOLERANCE
        || ahead > Admission.CLOCK_SKEW) {
      return Optional.empty();
    }
    ZoneOffset offset = shop.zone().getRules().getOffset(Instant.ofEpochMilli(wallTime));
    long local = offset.getTotalSeconds() * 1_000L;
    boolean zoneExplains =
        ahead <= local + TOLERANCE && (double) ahead >= LEAST_OF_OFFSET * (double) local;
    // An arrival may be announced ahead of its time, and overrules nothing.
    boolean announced =
        event instanceof LotReport report && report.type() == LotReport.Type.ARRIVED;
    long hours = (ahead - TOLERANCE + HOUR - 1) / HOUR;
    long error =
        zoneExplains ? local : announced ? 0 : ahead < HOUR - TOLERANCE ? ahead : hours * HOUR;
    String message =
        "Event %s is stamped %s, ahead of the clock, and is taken as of %s. %s"
            .formatted(
                event.eventId(),
                Warning.time(event.time(), shop),
                Warning.time(event.time() - error, shop),
                zoneExplains
                    ? "It looks like a local time of time zone %s (%s) that was sent as UTC; send its offset, or none."
                        .formatted(shop.zone(), offset)
                    : "Check the sender's clock and its time zone; the shop's is %s."
                        .formatted(shop.zone().equals(ZoneOffset.UTC) ? "UTC" : shop.zone()));
    return Optional.of(new FastClock(error, Warning.of(Warning.Kind.CLOCK_AHEAD, message, event)));
  }
}
