package org.salpa.cli.options;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/**
 * What a long-running command has opened. It is closed in reverse order, when the command ends or
 * on Ctrl-C or SIGTERM.
 */
public final class Lifetime implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(40);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread owner = Thread.currentThread();
  private final Thread onSignal = new Thread(this::stop, "salpa-stop");
  private volatile boolean stopping;
  private boolean interruptible;

  /** A command's work, which may block. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException, InterruptedException;
  }

  public Lifetime() {
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  public <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }

  /**
   * Runs the work until it ends or a signal comes. Only here is the thread interrupted, since a
   * broker that is starting does not survive that.
   */
  public void untilStopped(Work work) throws IOException {
    try {
      allowInterrupts(true);
      if (!stopping) {
        work.run();
      }
    } catch (InterruptedException | IOException | KafkaException e) {
      if (!stopping) {
        throw e instanceof IOException explained ? explained : new IOException(e);
      }
    } finally {
      allowInterrupts(false);
      Thread.interrupted();
    }
  }

  @Override
  public void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        LOG.warn("Could not stop cleanly", e);
      }
    }
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      LOG.debug("Stopped by a signal");
    }
  }

  private synchronized void allowInterrupts(boolean allowed) {
    interruptible = allowed;
  }

  private void stop() {
    synchronized (this) {
      stopping = true;
      if (interruptible) {
        owner.interrupt();
      }
    }
    try {
      // A stop that was asked for and went well is a success, whatever the signal's number.
      Runtime.getRuntime()
          .halt(
              closed.await(LONGEST_STOP.toSeconds(), TimeUnit.SECONDS)
                  ? 0
                  : CommandLine.ExitCode.SOFTWARE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
