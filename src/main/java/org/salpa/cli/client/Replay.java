package org.salpa.cli.client;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.print.ProgressLine;
import org.salpa.files.event.EventKind;
import org.salpa.files.log.EventLog;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.client.Publisher;
import org.salpa.wire.Topic;

/**
 * Sends an event log's rows at a chosen pace. A bad row is reported by its line, and the rest go
 * through.
 */
final class Replay {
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
    FloorEvent event = row.checked();
    if (row.kind() != EventKind.MODEL) {
      waitFor(event.time());
    }
    publisher.send(Topic.of(row.kind()), row.json());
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
