package org.salpa.web;

import io.javalin.http.Context;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** Reads a request's query. What is wrong is an {@link InvalidInputException}. */
final class Queries {
  private Queries() {}

  /** A list of names, separated by commas. */
  static List<String> choices(Context request, String name, List<String> known) {
    List<String> chosen = items(request, name);
    for (String choice : chosen) {
      if (!known.contains(choice)) {
        throw new InvalidInputException(name + ": " + Spelling.unknown("name", choice, known));
      }
    }
    return chosen;
  }

  /** A list of whole numbers, separated by commas. */
  static List<Integer> numbers(Context request, String name) {
    List<String> items = items(request, name);
    for (String item : items) {
      if (!item.matches("\\d{1,9}")) {
        throw new InvalidInputException(
            name + ": expected a whole number from 0, but found " + item);
      }
    }
    return items.stream().map(Integer::valueOf).toList();
  }

  private static List<String> items(Context request, String name) {
    return request.queryParams(name).stream()
        .flatMap(text -> Stream.of(StringUtils.split(text, ',')))
        .toList();
  }
}
