package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.http.Context;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventStreamsTest {
  @Test
  void aReaderThatLeavesAsTheServerStopsLeavesItsThreadUninterrupted() {
    EventStreams streams = new EventStreams();
    HttpServletResponse gone =
        fake(
            HttpServletResponse.class,
            (self, method, arguments) -> {
              streams.close();
              assertThat(Thread.currentThread().isInterrupted()).isTrue();
              throw new IOException("the reader has gone");
            });
    Context request =
        fake(
            Context.class,
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "res" -> gone;
                  case "queryParam" -> null;
                  case "queryParams" -> List.of();
                  default -> self;
                });

    streams.serve(request, new ShopBoard("s"));

    assertThat(Thread.interrupted()).isFalse();
  }

  private static <T> T fake(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
