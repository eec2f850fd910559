package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves server-sent events. Each stream pulls from the shop's board on its request's thread, so a
 * slow reader holds up only itself, and nothing queues for it.
 */
final class EventStreams implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EventStreams.class);

  /** Leaves 100 of the server's 250 threads to other requests. */
  private static final int MOST_STREAMS = 150;

  private static final Duration PING_AFTER = Duration.ofSeconds(5);
  private static final Duration LEAST_PAUSE = Duration.ofMillis(100);

  private static final List<String> USUAL =
      List.of("plan", "front", "status", "replans", "energy-actuals", "warnings");
  private static final List<String> NAMES =
      Stream.concat(USUAL.stream(), Stream.of("version", "changes", "energy")).toList();

  private final Set<Thread> open = new HashSet<>();

  void serve(Context request, ShopBoard shop) {
    List<String> only = Queries.choices(request, "only", NAMES);
    enter();
    try {
      request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
      // The servlet's own stream, because compression would hold events back.
      pump(shop, only.isEmpty() ? USUAL : only, request.res().getOutputStream());
    } catch (IOException | InterruptedException e) {
      LOG.debug("An event stream ended: {}", e.toString());
    } finally {
      leave();
    }
  }

  @Override
  public synchronized void close() {
    open.forEach(Thread::interrupt);
  }

  private synchronized void enter() {
    if (open.size() >= MOST_STREAMS) {
      throw new ServiceUnavailableResponse(
          "this instance already serves " + MOST_STREAMS + " event streams");
    }
    open.add(Thread.currentThread());
  }

  private synchronized void leave() {
    open.remove(Thread.currentThread());
    // Jetty may next select on this thread. If that is interrupted, stopping the server never ends.
    Thread.interrupted();
  }

  /** Ends only by throwing, when the reader has gone or the thread is interrupted. */
  static void pump(ShopBoard shop, List<String> names, OutputStream out)
      throws IOException, InterruptedException {
    long seen = 0;
    long pingDue = 0;
    while (true) {
      for (ShopBoard.Update update : shop.awaitAfter(seen, PING_AFTER)) {
        if (names.contains(update.name())) {
          write(update.name(), update.body().get(), out);
        }
        seen = Math.max(seen, update.revision());
      }
      long now = System.currentTimeMillis();
      if (now >= pingDue) {
        write("ping", Map.of("time", now), out);
        pingDue = now + PING_AFTER.toMillis();
      }
      out.flush();
      Thread.sleep(LEAST_PAUSE.toMillis());
    }
  }

  private static void write(String name, Object body, OutputStream out) throws IOException {
    out.write(
        ("event: " + name + "\ndata: " + WebJson.MAPPER.writeValueAsString(body) + "\n\n")
            .getBytes(UTF_8));
  }
}
