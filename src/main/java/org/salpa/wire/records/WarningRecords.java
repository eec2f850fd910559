package org.salpa.wire.records;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.ShopWarning;
import org.salpa.avro.ShopWarnings;
import org.salpa.floor.warning.Warning;

/** A shop's warnings as the record that carries them. */
public final class WarningRecords {
  private static final int MOST_OF_A_KIND = 25;
  private static final int LONGEST_MESSAGE = 1_000;
  private static final int BYTES = 800_000;

  private WarningRecords() {}

  /** Those that bear on the whole shop come first. */
  public static ShopWarnings of(String shopId, List<Warning> all, @Nullable String meantShopId) {
    SizeLimit limit = new SizeLimit(BYTES);
    List<ShopWarning> listed =
        byKind(all).values().stream()
            .flatMap(warnings -> warnings.stream().limit(MOST_OF_A_KIND))
            .map(
                warning ->
                    new ShopWarning(
                        warning.kind().name(),
                        StringUtils.abbreviate(warning.message(), LONGEST_MESSAGE),
                        warning.lotId(),
                        warning.machineId()))
            .takeWhile(warning -> limit.takes(warning.toString().length()))
            .toList();
    return new ShopWarnings(shopId, listed, all.size(), meantShopId);
  }

  private static Map<Warning.Kind, List<Warning>> byKind(List<Warning> all) {
    return all.stream()
        .collect(Collectors.groupingBy(Warning::kind, TreeMap::new, Collectors.toList()));
  }
}
