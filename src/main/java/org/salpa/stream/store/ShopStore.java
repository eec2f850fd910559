package org.salpa.stream.store;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Limits;

/**
 * One shop's part of a store. A row's key is {@code shopId/kind/number}.
 *
 * <p>The kinds are {@code event} (an accepted event or model), {@code waiting} (an input that came
 * too early), {@code lists} (the published lists, so that a restart keeps the freeze), {@code
 * learned} (the tuned rule, the published policy and the flow factors), {@code hour} (the energy
 * planned for an hour), {@code notices} (warnings about inputs), {@code removal} (a REMOVE_SHOP, so
 * that its repeat does nothing) and {@code progress} (the version, the clock, the latest sweep and
 * what is pending).
 */
public final class ShopStore {
  private static final int NUMBER_DIGITS = 15;

  private final KeyValueStore<String, byte[]> store;
  private final String shopId;

  public ShopStore(KeyValueStore<String, byte[]> store, String shopId) {
    this.store = store;
    this.shopId = shopId;
  }

  public static Set<String> shopsIn(KeyValueStore<String, byte[]> store) {
    Set<String> shopIds = new TreeSet<>();
    try (KeyValueIterator<String, byte[]> rows = store.all()) {
      rows.forEachRemaining(row -> shopIds.add(row.key.substring(0, row.key.indexOf('/'))));
    }
    return shopIds;
  }

  /** Text that sorts as the number does. */
  public static String sortable(long number) {
    String digits = Long.toString(number);
    return "0".repeat(NUMBER_DIGITS - digits.length()) + digits;
  }

  byte @Nullable [] get(String kind, long number) {
    return store.get(key(kind, number));
  }

  void put(String kind, long number, byte[] value) {
    store.put(key(kind, number), value);
  }

  void delete(String kind, long number) {
    store.delete(key(kind, number));
  }

  void clear() {
    List<String> keys = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> rows =
        store.prefixScan(shopId + "/", new StringSerializer())) {
      rows.forEachRemaining(row -> keys.add(row.key));
    }
    keys.forEach(store::delete);
  }

  /** The rows of one kind, by number. */
  NavigableMap<Long, byte[]> all(String kind) {
    NavigableMap<Long, byte[]> found = new TreeMap<>();
    String prefix = shopId + "/" + kind + "/";
    try (KeyValueIterator<String, byte[]> rows = store.prefixScan(prefix, new StringSerializer())) {
      rows.forEachRemaining(
          row -> found.put(Long.parseLong(row.key.substring(prefix.length())), row.value));
    }
    return found;
  }

  /** Stores a value of any size, in pieces that a changelog takes. */
  void putPieces(String kind, byte[] value) {
    int most = Limits.PACKED_BYTES.most();
    int piece = 0;
    for (; piece * most < value.length; piece++) {
      put(
          kind,
          piece,
          Arrays.copyOfRange(value, piece * most, Math.min(value.length, (piece + 1) * most)));
    }
    for (; get(kind, piece) != null; piece++) {
      delete(kind, piece);
    }
  }

  Optional<byte[]> pieces(String kind) {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    all(kind).values().forEach(whole::writeBytes);
    return whole.size() == 0 ? Optional.empty() : Optional.of(whole.toByteArray());
  }

  private String key(String kind, long number) {
    return shopId + "/" + kind + "/" + sortable(number);
  }
}
