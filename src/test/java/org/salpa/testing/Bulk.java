package org.salpa.testing;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes large inputs. */
public final class Bulk {
  private Bulk() {}

  /** The items from number 0 on, with commas between them. */
  public static String repeated(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
  }

  /** JSON from a template with single quotes. */
  public static String json(String template) {
    return template.replace('\'', '"');
  }

  /** One of 131,072 names that all have one hash code. */
  public static String sameHash(int number) {
    return IntStream.range(0, 17)
        .mapToObj(bit -> (number >> bit & 1) == 0 ? "Aa" : "BB")
        .collect(Collectors.joining());
  }
}
