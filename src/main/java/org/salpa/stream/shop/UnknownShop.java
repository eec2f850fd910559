package org.salpa.stream.shop;

import java.time.Duration;
import java.util.Optional;
import org.salpa.stream.task.ShopDirectory;

/** Looks after the events of a shop that has no model, whose id may be mistyped. */
final class UnknownShop {
  private final String shopId;
  private final ShopDirectory directory;
  private long revision = -1;
  private Optional<ShopDirectory.Resemblance> resemblance = Optional.empty();

  UnknownShop(String shopId, ShopDirectory directory) {
    this.shopId = shopId;
    this.directory = directory;
  }

  /** The known shop that may be meant. */
  Optional<String> meant() {
    return resemblance().map(ShopDirectory.Resemblance::shopId);
  }

  /** Warns of the waiting events, and gives up on them if the id is clearly a typo. */
  void tick(Inbox inbox, WarningList warnings, long wallTime) {
    if (inbox.waitingEvents() == 0) {
      return;
    }
    String problem =
        "unknown shop " + shopId + meant().map(id -> "; did you mean " + id + "?").orElse(".");
    Optional<Duration> patience = resemblance().map(ShopDirectory.Resemblance::patience);
    warnings.unknownShop(
        "Events have come for the %s %s Correct the shopId, or send the shop's model."
            .formatted(
                problem,
                patience.isPresent() ? "They go to the dead letters." : "They wait for its model."),
        wallTime);
    patience.ifPresent(limit -> inbox.giveUpAfter(limit, "shopId: " + problem));
  }

  private Optional<ShopDirectory.Resemblance> resemblance() {
    if (revision != directory.revision()) {
      revision = directory.revision();
      resemblance = directory.resemblance(shopId);
    }
    return resemblance;
  }
}
