package org.salpa.wire.records;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** The bytes that one record has left. Brokers refuse records above 1 MB. */
final class SizeLimit {
  /** Covers an item's numbers and framing. */
  private static final int BYTES_PER_ITEM = 48;

  private static final int MOST_BYTES_PER_CHAR = 3;

  private long left;
  private boolean overflowed;

  SizeLimit(long bytes) {
    left = bytes;
  }

  /** The records of the first items, for as long as they fit in this many bytes. */
  static <T, R> List<R> fitting(
      Collection<T> items, int bytes, ToIntFunction<T> chars, Function<T, R> record) {
    SizeLimit size = new SizeLimit(bytes);
    return items.stream()
        .takeWhile(item -> size.takes(chars.applyAsInt(item)))
        .map(record)
        .toList();
  }

  /** Whether one more item with this much text fits. After the first that does not, none does. */
  boolean takes(int chars) {
    left -= BYTES_PER_ITEM + (long) MOST_BYTES_PER_CHAR * chars;
    overflowed |= left < 0;
    return !overflowed;
  }

  boolean overflowed() {
    return overflowed;
  }
}
