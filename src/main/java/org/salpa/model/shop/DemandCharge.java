package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;

/**
 * What the highest mean power of a window costs.
 *
 * @param price for each unit of power by which that peak exceeds {@code above}
 */
public record DemandCharge(double price, double above, long window) {
  public static final long USUAL_WINDOW = Duration.ofMinutes(15).toMillis();

  /** The peak is that of so many windows at most, so that one absurd time cannot fill the heap. */
  public static final int MOST_WINDOWS = 500_000;

  /** Costs nothing, and measures the peak as most utilities do. */
  public static final DemandCharge FREE = new DemandCharge(0, 0, USUAL_WINDOW);

  private static final long MINUTE = Duration.ofMinutes(1).toMillis();
  private static final long HOUR = Duration.ofHours(1).toMillis();

  public DemandCharge {
    require(price >= 0 && above >= 0, "a demand charge's price and above must not be negative");
    require(
        window >= MINUTE && (HOUR % window == 0 || (window % HOUR == 0 && 24 * HOUR % window == 0)),
        "a demand charge's windows begin on the hour, so the window must be a minute or more and"
            + " divide an hour, or be whole hours that divide a day; it is %s minutes",
        (double) window / MINUTE);
  }

  public double costOf(double peak) {
    return price * Math.max(0, peak - above);
  }

  /** When the window that holds this time began. Later windows follow on without a gap. */
  public long windowStart(long time, ZoneId zone) {
    long offset = zone.getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds() * 1000L;
    return time - Math.floorMod(time + offset, window);
  }
}
