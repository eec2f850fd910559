package org.salpa.stream.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts how often each piece of work has been begun and not ended in time. The counts lie in a
 * mapped file, so they outlast a process that the work kills, which no transaction would.
 */
public final class Attempts {
  private static final Logger LOG = LoggerFactory.getLogger(Attempts.class);

  /** Each slot is two longs: the hash of a work's name, and its count. */
  private static final int LONGS = 2 * 64;

  private final LongBuffer slots;

  private Attempts(LongBuffer slots) {
    this.slots = slots;
  }

  public static Attempts inMemory() {
    return new Attempts(LongBuffer.allocate(LONGS));
  }

  public static Attempts in(Path file) {
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      try (FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        return new Attempts(
            channel
                .map(FileChannel.MapMode.READ_WRITE, 0, (long) LONGS * Long.BYTES)
                .asLongBuffer());
      }
    } catch (IOException e) {
      LOG.warn(
          "Cannot write {}, so an input that ends the process cannot be told after a restart: {}",
          file,
          e.toString());
      return inMemory();
    }
  }

  /** Counts one more, and returns how many went before. */
  synchronized long begin(String work) {
    long key = keyOf(work);
    int slot = slotFor(key);
    long before = slots.get(slot) == key ? slots.get(slot + 1) : 0;
    slots.put(slot, key).put(slot + 1, before + 1);
    return before;
  }

  synchronized void forget(String work) {
    long key = keyOf(work);
    int slot = slotFor(key);
    if (slots.get(slot) == key) {
      slots.put(slot + 1, 0);
    }
  }

  synchronized void forgetAll() {
    slots.put(0, new long[LONGS]);
  }

  /** The key's own, or else one with the lowest count. */
  private int slotFor(long key) {
    int lowest = 0;
    for (int slot = 0; slot < LONGS; slot += 2) {
      if (slots.get(slot) == key) {
        return slot;
      }
      lowest = slots.get(slot + 1) < slots.get(lowest + 1) ? slot : lowest;
    }
    return lowest;
  }

  private static long keyOf(String work) {
    return ((long) Utils.murmur2(work.getBytes(UTF_8)) << Integer.SIZE) + work.hashCode();
  }
}
