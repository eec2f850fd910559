package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.salpa.stream.task.Attempts;
import org.salpa.stream.task.Watchdog;

class HealthRoutesTest {
  private final Watchdog watchdog = new Watchdog(Attempts.inMemory(), Duration.ofSeconds(8));
  private final HealthRoutes health = new HealthRoutes(watchdog::hopelessStalls, watchdog::stalls);
  private final Javalin server =
      Javalin.create(config -> health.addTo(config.routes)).start("127.0.0.1", 0);
  private final HttpClient client = HttpClient.newHttpClient();

  @AfterEach
  void stop() {
    server.stop();
  }

  @Test
  void aStallEndsReadinessSoonAndLivenessAfterTwoMinutes() {
    watchdog.watch(
        "a slow plan",
        () -> {
          letSecondsPass(8);
          assertThat(get("ready").statusCode()).isEqualTo(503);

          letSecondsPass(111);
          assertThat(get("live").statusCode()).isEqualTo(200);

          letSecondsPass(1);
          HttpResponse<String> live = get("live");
          assertThat(live.statusCode()).isEqualTo(503);
          assertThat(live.body()).contains("DOWN", "no progress for 120 s, in a slow plan");
        });

    assertThat(get("live").statusCode()).isEqualTo(200);
    assertThat(get("ready").statusCode()).isEqualTo(200);
  }

  private void letSecondsPass(int seconds) {
    LongStream.range(0, Duration.ofSeconds(seconds).dividedBy(Watchdog.PERIOD))
        .forEach(tick -> watchdog.tick());
  }

  private HttpResponse<String> get(String probe) {
    URI address = URI.create("http://127.0.0.1:" + server.port() + "/health/" + probe);
    return client
        .sendAsync(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString())
        .join();
  }
}
