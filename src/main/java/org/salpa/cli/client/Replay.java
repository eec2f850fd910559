package org.salpa.cli.client;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.print.ProgressLine;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.log.EventLog;
import org.salpa.files.shop.ShopReader;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.client.Publisher;
import org.salpa.wire.Topic;

/**
 * Sends an event log's rows at a chosen pace. A bad row is reported by its line, and the rest go
 * through.
 */
final class Replay {
  /** The shop's own unit is not known here. It does not matter for telling good rows from bad. */
  private static final EventReader READER = new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC);

  private final double speed;
  private final Path path;
  private final PrintWriter err;
  private @Nullable Long firstTime;
  private long beganAt;
  private long sent;
  private long bad;

  Replay(double speed, Path path, PrintWriter err) {
    this.speed = speed;
    this.path = path;
    this.err = err;
  }

  long sent() {
    return sent;
  }

  long bad() {
    return bad;
  }

  void play(EventLog log, Publisher publisher) throws IOException, InterruptedException {
    try (ProgressLine progress = new ProgressLine(err)) {
      for (EventLog.Entry entry = log.next(); entry != null; entry = log.next()) {
        try {
          send(entry, publisher);
        } catch (InvalidInputException e) {
          progress.close();
          err.println(path + ", line " + entry.line() + ": " + e.getMessage());
          bad++;
        }
        progress.show(() -> "%3.0f%%  %d events sent".formatted(100 * log.progress(), sent));
      }
    }
    publisher.flush();
  }

  private void send(EventLog.Entry entry, Publisher publisher)
      throws IOException, InterruptedException {
    if (entry instanceof EventLog.BadRow row) {
      throw new InvalidInputException(row.reason());
    }
    EventLog.Event row = (EventLog.Event) entry;
    Findings findings = new Findings();
    Field root = Field.root(row.json(), findings);
    Optional<? extends FloorEvent> event =
        switch (row.kind()) {
          case LOT -> Optional.of(READER.lot(root));
          case MACHINE -> Optional.of(READER.machine(root));
          case COMMAND -> Optional.of(READER.command(root));
          case MODEL -> ShopReader.readModel(root).map(shop -> new ModelChange(shop, 0, 0));
        };
    findings.requireNoErrors("; ");
    if (row.kind() != EventKind.MODEL) {
      waitFor(event.orElseThrow().time());
    }
    publisher.send(Topic.of(event.orElseThrow()), row.json());
    sent++;
  }

  private void waitFor(long time) throws InterruptedException {
    if (firstTime == null) {
      firstTime = time;
      beganAt = System.nanoTime();
    }
    long early =
        Math.round((double) (time - firstTime) / speed)
            - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganAt);
    if (early > 0) {
      Thread.sleep(early);
    }
  }
}
