package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.config.Settings;

/** The rules that depend on the address. Nothing here listens. */
class AccessControlTest {
  @Test
  void anAddressBeyondLoopbackNeedsATokenOrAnExplicitWaiver() {
    for (String host : List.of("0.0.0.0", "::", "192.0.2.7")) {
      assertThatThrownBy(() -> access(Map.of("http.host", host, "http.token", " ")))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("http.host", host, "http.token", "http.allow.unauthenticated");
      assertThat(
              access(Map.of("http.host", host, "http.token", "secret"))
                  .admitsHost("fab.example", true))
          .isTrue();
    }
  }

  @Test
  void anEmptyHostIsRefusedSinceItWouldMeanEveryAddress() {
    assertThatThrownBy(() -> access(Map.of("http.host", "")))
        .hasMessageContaining("http.host is empty");
  }

  @Test
  void onLoopbackOnlyNamesThatNoOtherSiteOwnsAreAdmitted() {
    AccessControl access = access(Map.of());
    assertThat(List.of("localhost", "127.0.0.1", "[::1]"))
        .allMatch(host -> access.admitsHost(host, true));
    assertThat(List.of("other.example", "localhost.example", "127.0.0.1.example"))
        .noneMatch(host -> access.admitsHost(host, false));
  }

  @Test
  void anOpenServerIsReadUnderAnyNameButChangedOnlyUnderAKnownOne() {
    AccessControl access =
        access(Map.of("http.host", "0.0.0.0", "http.allow.unauthenticated", "true"));
    assertThat(access.admitsHost("salpa", false)).isTrue();
    assertThat(access.admitsHost("salpa", true)).isFalse();
  }

  @Test
  void aListOfHostsShutsOutAllOtherNames() {
    AccessControl access =
        access(Map.of("http.token", "secret", "http.allowed.hosts", "Fab.example:443, salpa"));
    assertThat(List.of("fab.example", "salpa")).allMatch(host -> access.admitsHost(host, true));
    assertThat(access.admitsHost("other.example", false)).isFalse();
  }

  private static AccessControl access(Map<String, String> settings) {
    return new AccessControl(new Settings(settings));
  }
}
