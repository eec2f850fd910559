package org.salpa.cli.print;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * One line that rewrites itself while a long job runs. It stays silent unless a person is watching.
 */
public final class ProgressLine implements AutoCloseable {
  private static final long PAUSE_NANOS = Duration.ofMillis(250).toNanos();
  private static final String ERASE = "\r\u001b[K";

  private final PrintWriter err;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22.
  private final boolean watched = System.console() != null;

  private long shownAt = System.nanoTime();
  private boolean shown;

  public ProgressLine(PrintWriter err) {
    this.err = err;
  }

  public synchronized void show(Supplier<String> text) {
    if (watched && System.nanoTime() - shownAt >= PAUSE_NANOS) {
      err.print(ERASE + text.get());
      err.flush();
      shownAt = System.nanoTime();
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    if (shown) {
      err.print(ERASE);
      err.flush();
    }
  }
}
