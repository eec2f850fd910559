package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;

/** Decides who may ask what: the token, and the checks of host and origin. */
final class AccessControl {
  /** Names that no other site can point at this server. */
  private static final Pattern FIXED_HOST = Pattern.compile("localhost|[\\d.]+|\\[[\\da-f:.]+]");

  private final String ownHost;
  private final boolean loopback;
  private final @Nullable String token;
  private final Set<String> allowedHosts;

  /** Refuses settings that would open the server to the network by accident. */
  AccessControl(Settings settings) {
    ownHost = settings.text(Setting.HTTP_HOST).toLowerCase(Locale.ROOT);
    loopback = isLoopback(ownHost);
    token = settings.find(Setting.HTTP_TOKEN).orElse(null);
    allowedHosts =
        Arrays.stream(settings.text(Setting.HTTP_ALLOWED_HOSTS).split("[,\\s]+"))
            .filter(host -> !host.isEmpty())
            .map(AccessControl::withoutPort)
            .collect(Collectors.toSet());
    if (!loopback && token == null && !settings.flag(Setting.HTTP_ALLOW_UNAUTHENTICATED)) {
      throw new InvalidInputException(
          "http.host is "
              + ownHost
              + ", which other machines can reach: set http.token, or set http.allow.unauthenticated=true to let anyone in");
    }
  }

  /** Returns if the request may go on. */
  void check(Context request) {
    if (request.path().equals("/health/live") || request.path().equals("/health/ready")) {
      return;
    }
    boolean changes = !Set.of("GET", "HEAD").contains(request.req().getMethod());
    String authority = Objects.requireNonNullElse(request.header("Host"), ownHost);
    if (!admitsHost(withoutPort(authority), changes)) {
      throw new ForbiddenResponse(
          "this server does not answer to "
              + withoutPort(authority)
              + "; add the name to http.allowed.hosts");
    }
    if (token != null && !MessageDigest.isEqual(token.getBytes(UTF_8), offeredToken(request))) {
      request.header("WWW-Authenticate", "Basic realm=\"Salpa\", charset=\"UTF-8\"");
      throw new UnauthorizedResponse(
          "send http.token as a bearer token, or as the password with any user name");
    }
    if (changes) {
      requireOwnOrigin(request, authority);
    }
  }

  /**
   * Another site can point its own name at this address, and so pass for the same origin. It then
   * still lacks the token; without one, only the name gives it away.
   */
  boolean admitsHost(String host, boolean changes) {
    if (FIXED_HOST.matcher(host).matches() || host.equals(ownHost) || allowedHosts.contains(host)) {
      return true;
    }
    return allowedHosts.isEmpty() && (token != null || (!loopback && !changes));
  }

  private void requireOwnOrigin(Context request, String authority) {
    String origin = request.header("Origin");
    String site = request.header("Sec-Fetch-Site");
    if ((site != null && !site.equals("same-origin"))
        || (origin != null && !isOwn(origin, authority))) {
      throw new ForbiddenResponse("a page of another origin may not change anything");
    }
    // A browser sends this type to another origin only if that origin agrees, and we never do.
    if (!String.valueOf(request.contentType()).matches("(?i)application/json\\s*(;.*)?")) {
      throw new UnsupportedMediaTypeResponse("the Content-Type must be application/json");
    }
  }

  /** Behind a proxy that rewrites the host, the origin is one of the allowed names. */
  private boolean isOwn(String origin, String authority) {
    String from = origin.replaceFirst("^https?://", "");
    return from.equalsIgnoreCase(authority)
        || (allowedHosts.contains(withoutPort(from))
            && !withoutPort(from).equals(withoutPort(authority)));
  }

  private static byte[] offeredToken(Context request) {
    String[] words = String.valueOf(request.header("Authorization")).split(" +", 2);
    String offered = "";
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      offered = words[1];
    } else if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
      offered = password(words[1]);
    }
    return offered.getBytes(UTF_8);
  }

  private static String password(String credentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  private static String withoutPort(String authority) {
    return authority.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
  }

  private static boolean isLoopback(String host) {
    if (host.isEmpty()) {
      throw new InvalidInputException("http.host is empty; give an address such as 127.0.0.1");
    }
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      throw new InvalidInputException("http.host: " + host + " is not a known name or address");
    }
  }
}
