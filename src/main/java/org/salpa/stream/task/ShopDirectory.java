package org.salpa.stream.task;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Spelling;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;

/** The shops that have a model, on this instance or another, for recognising a mistyped id. */
public final class ShopDirectory {
  /**
   * The known shop that an unknown id resembles.
   *
   * @param patience how long the unknown one's events wait; null if it may well be a new shop
   */
  public record Resemblance(String shopId, @Nullable Duration patience) {}

  private static final int MOST_TYPOS = 2;

  /** By shop, its {@code arrivalWait}. */
  private final Map<String, Duration> shops = new ConcurrentHashMap<>();

  private final AtomicLong revision = new AtomicLong();

  /** A shop of this instance. */
  public void put(Shop shop) {
    if (!shop.policy().arrivalWait().equals(shops.put(shop.id(), shop.policy().arrivalWait()))) {
      revision.incrementAndGet();
    }
  }

  /** A shop of any instance. */
  public void add(String shopId) {
    if (shops.putIfAbsent(shopId, Policy.DEFAULT.arrivalWait()) == null) {
      revision.incrementAndGet();
    }
  }

  public void remove(String shopId) {
    shops.remove(shopId);
    revision.incrementAndGet();
  }

  /** Rises with every change. */
  public long revision() {
    return revision.get();
  }

  public Optional<Resemblance> resemblance(String unknown) {
    Map<String, Duration> others = new TreeMap<>(shops);
    others.remove(unknown);
    return Spelling.nearest(unknown, others.keySet(), MOST_TYPOS)
        .map(known -> new Resemblance(known, isTypo(unknown, known) ? others.get(known) : null));
  }

  /** Shops are often told apart by a number or by their last letter, and that is no typo. */
  private static boolean isTypo(String unknown, String known) {
    String typed = Spelling.normal(unknown);
    String meant = Spelling.normal(known);
    boolean sibling =
        typed.replaceAll("\\d", "").equals(meant.replaceAll("\\d", ""))
            || StringUtils.chop(typed).equals(StringUtils.chop(meant));
    return typed.equals(meant)
        || (!sibling && Spelling.nearest(typed, List.of(meant), 1).isPresent());
  }
}
