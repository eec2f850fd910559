package org.salpa.cli.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.EventLogSource;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.files.log.EventLog;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Shop;
import org.salpa.stream.client.Publisher;
import org.salpa.wire.Topic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "send",
    description = "Publish a shop file (its model and its lots), or replay an event log.")
public final class SendCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A shop file in any form, or an event log as JSON Lines or CSV.")
  private Path path = Path.of("");

  @Option(
      names = "--speed",
      paramLabel = "N",
      description =
          "Replay a log N times faster than real time, such as 60. Default: as fast as possible.")
  private double speed = Double.POSITIVE_INFINITY;

  @Mixin private ClusterOptions options = new ClusterOptions();
  @Mixin private ShopSource shops = new ShopSource();
  @Mixin private EventLogSource logs = new EventLogSource();

  @Override
  protected void run() throws IOException, InterruptedException {
    require(speed > 0, "--speed must be above 0, but is " + speed);
    if (logs.isEventLog(path, shops.options())) {
      replay();
    } else {
      warnIf(
          Double.isFinite(speed),
          "--speed has no effect, because " + path + " is not an event log");
      sendShop();
    }
  }

  private void sendShop() throws IOException {
    long now = System.currentTimeMillis();
    ShopFile file = shops.read(path, now);
    Shop shop = file.shop();
    // On the wall clock the lots become known now, whenever the file's time 0 is.
    long arrived = shop.policy().clock() == Policy.Clock.EVENTS ? file.origin() : now;
    try (Publisher publisher = new Publisher(options.connect(err()))) {
      publisher.send(Topic.SHOP_MODELS, ShopWriter.model(shop));
      publisher.flush();
      for (Lot lot : file.lots()) {
        publisher.send(shop, LotReport.arrival(UUID.randomUUID().toString(), arrived, lot));
      }
      for (Lot lot : file.held()) {
        publisher.send(shop, heldArrival(arrived, lot));
      }
      publisher.flush();
    }
    out()
        .printf(
            "Sent shop %s: its model and %d lots%s.%n",
            shop.id(),
            file.lots().size() + file.held().size(),
            file.held().isEmpty() ? "" : ", " + file.held().size() + " of them on hold");
  }

  /** A snapshot says both at once, so the lot is on no dispatch list even for a moment. */
  static LotReport heldArrival(long time, Lot lot) {
    LotReport arrival = LotReport.arrival(UUID.randomUUID().toString(), time, lot);
    return new LotReport(
        arrival.eventId(),
        lot.id(),
        LotReport.Type.SNAPSHOT,
        time,
        arrival.step(),
        "",
        arrival.details(),
        new LotReport.Status(true, null, null, 0));
  }

  private void replay() throws IOException, InterruptedException {
    Replay replay = new Replay(speed, path, err());
    long skipped;
    try (EventLog log = logs.open(path, shops.options());
        Publisher publisher = new Publisher(options.connect(err()))) {
      replay.play(log, publisher);
      skipped = log.skipped();
    }
    out()
        .printf(
            "Sent %d events%s.%n",
            replay.sent(),
            skipped == 0
                ? ""
                : "; the mapping skipped " + skipped + (skipped == 1 ? " row" : " rows"));
    require(
        replay.bad() == 0,
        replay.bad() + (replay.bad() == 1 ? " bad row was" : " bad rows were") + " not sent");
  }
}
