package org.salpa.files;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.Interval;
import org.salpa.model.shop.Shop;

/** Tells where a plan's cost or carbon rests on figures that the tariff does not state. */
public final class TariffCoverage {
  /** A band that ends at 23:59 leaves no gap worth a warning. */
  private static final long NEGLIGIBLE = Duration.ofMinutes(1).toMillis();

  private TariffCoverage() {}

  /** The warnings for a plan of this length. */
  public static List<String> warnings(ShopFile file, long makespan) {
    Shop shop = file.shop();
    long from = file.origin();
    List<String> warnings = new ArrayList<>();
    add("prices", shop.tariff().priceGaps(shop.zone(), from, from + makespan), file, warnings);
    add(
        "carbon figures",
        shop.tariff().carbonGaps(shop.zone(), from, from + makespan),
        file,
        warnings);
    return warnings;
  }

  private static void add(
      String figures, List<Interval> all, ShopFile file, List<String> warnings) {
    List<Interval> gaps = all.stream().filter(gap -> gap.end() - gap.start() > NEGLIGIBLE).toList();
    if (!gaps.isEmpty()) {
      warnings.add(
          "the %s do not cover the plan from %s to %s%s; the last one before is used, or else the first"
              .formatted(
                  figures,
                  file.show(gaps.get(0).start()),
                  file.show(gaps.get(0).end()),
                  gaps.size() == 1 ? "" : ", the first of " + gaps.size() + " gaps"));
    }
  }
}
