package org.salpa.model;

import java.time.Duration;

/** The most that Salpa takes of anything, set above what a whole fab brings. */
public enum Limits {
  RECORD_BYTES("bytes in a record", 4_000_000),
  JSON_DEPTH("levels of JSON nesting", 32),
  ID_LENGTH("characters in an id", 200),
  STEPS("steps in a route", 5_000),
  STATIONS("stations in a shop", 1_000),
  MACHINES("machines in a shop", 5_000),
  RESOURCE_COPIES("copies of resources in a shop", 100_000),
  PIECES("pieces in a lot", 1_000_000),
  CHILDREN("children in a split", 1_000),
  LOTS("lots in process in a shop", 20_000),
  OPERATIONS("operations left in a shop", 2_000_000),
  METER_READINGS("meter readings kept in a shop", 100_000),
  WAITING_EVENTS("events waiting in a shop", 100_000),
  COMMANDS("commands in a minute for a shop", 5_000),
  WHAT_IFS("what-ifs in a minute for a shop", 120),
  PACKED_BYTES("bytes in a record after compression", 900_000),
  SHOPS("shops on an instance", 1_000);

  /**
   * How far ahead shifts and daily prices are followed: ten years, so that one absurd time cannot
   * fill the heap.
   */
  public static final long PATTERN_LENGTH = Duration.ofDays(3653).toMillis();

  private final String counted;
  private final int most;

  Limits(String counted, int most) {
    this.counted = counted;
    this.most = most;
  }

  public String counted() {
    return counted;
  }

  public int most() {
    return most;
  }

  public boolean allows(long count) {
    return count <= most;
  }

  /** Says that this count is too high. */
  public String refusal(long count) {
    return refusal(count, most, counted);
  }

  public static String refusal(long count, long most, String counted) {
    return "%d is past the limit of %d %s".formatted(count, most, counted);
  }

  public void require(long count) {
    if (!allows(count)) {
      throw new InvalidInputException(refusal(count));
    }
  }
}
