package org.salpa.files.shop;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Json;

/** A shop file of any form as one JSON tree, and where each part of that tree came from. */
public record ShopTree(ObjectNode root, Places places) {
  /** Further down a huge file, a path alone has to do. */
  private static final int MOST_LINES_KEPT = 500_000;

  /** A path is kept for each value, so a long name must not be repeated in all below it. */
  private static final int LONGEST_PATH = 100;

  /** Names the place in the user's file of a path such as {@code lots[3].due}. */
  @FunctionalInterface
  public interface Places {
    String of(String path);
  }

  /** The path without its last member or index. */
  public static String parent(String path) {
    return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
  }

  /** Places in a text file. Its lines are worked out only if a place is asked for. */
  static Places onLines(String source, Supplier<Map<String, Integer>> lineByPath) {
    Map<String, Integer> lines = new HashMap<>();
    return path -> {
      if (lines.isEmpty()) {
        lines.putAll(lineByPath.get());
      }
      // A member that is missing has the line of the object that lacks it.
      Integer line = lines.getOrDefault(path, lines.get(parent(path)));
      if (line != null && !path.isEmpty()) {
        return source + ", line " + line + ", " + path;
      }
      return path.isEmpty() ? source : source + ", " + path;
    };
  }

  public static ShopTree ofJson(String source, String text) {
    return new ShopTree(Json.parse(text), onLines(source, () -> jsonLines(text)));
  }

  private static Map<String, Integer> jsonLines(String text) {
    Map<String, Integer> lines = new HashMap<>();
    try (JsonParser parser = Json.MAPPER.createParser(text)) {
      while (parser.nextToken() != null && lines.size() < MOST_LINES_KEPT) {
        lines.putIfAbsent(
            path(parser.getParsingContext()), parser.currentTokenLocation().getLineNr());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  private static String path(JsonStreamContext at) {
    if (at.inRoot()) {
      return "";
    }
    String above = path(at.getParent());
    if (!at.hasPathSegment()) {
      return above;
    }
    return at.inArray()
        ? StringUtils.left(above + "[" + at.getCurrentIndex() + "]", LONGEST_PATH)
        : member(above, at.getCurrentName());
  }

  static String member(String above, String name) {
    String own = StringUtils.left(name, LONGEST_PATH);
    return StringUtils.left(above.isEmpty() ? own : above + "." + own, LONGEST_PATH);
  }
}
