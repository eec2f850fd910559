package org.salpa.files.tables;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.shop.ShopTree;

/** Remembers the row that each part of a shop's tree came from. */
final class CellPlaces implements ShopTree.Places {
  /**
   * @param column null for an object whose members are the row's columns
   */
  /** One row may hold for every station, so the limits on rows and cells do not bound these. */
  private static final int MOST_PARTS = 1_000_000;

  private record Origin(Line line, @Nullable String column) {}

  /** An object of the tree, with its path and its row. */
  record Part(ObjectNode node, String path, Line line) {}

  private final Map<String, Origin> origins = new HashMap<>();
  private final String source;
  private int parts;

  CellPlaces(String source) {
    this.source = source;
  }

  /** Appends a row's object to the list at {@code path}. */
  @CanIgnoreReturnValue
  Part add(ArrayNode list, String path, Line line, ObjectNode object) {
    TableBudget.require(
        ++parts, MOST_PARTS, "entries, counted for each station that they hold for");
    String own = path + "[" + list.size() + "]";
    list.add(object);
    origins.put(own, new Origin(line, null));
    return new Part(object, own, line);
  }

  /** Appends a row's object to a list of its owner. */
  @CanIgnoreReturnValue
  Part attach(Part owner, String list, Line line, ObjectNode object) {
    return add(owner.node.withArrayProperty(list), owner.path + "." + list, line, object);
  }

  /** Sets a member of a step, on which all of the step's cells must agree. */
  void agree(Part step, String member, JsonNode value, Line line, String column) {
    JsonNode earlier = step.node.putIfAbsent(member, value);
    if (earlier == null) {
      put(step.path + "." + member, line, column);
    } else if (!earlier.equals(value)) {
      line.error(
          column,
          "gives a %s of %s, but another cell of this step gives %s"
              .formatted(member, value, earlier));
    }
  }

  void put(String path, Line line, String column) {
    origins.put(path, new Origin(line, column));
  }

  @Override
  public String of(String path) {
    for (String known = path; !known.isEmpty(); known = ShopTree.parent(known)) {
      Origin origin = origins.get(known);
      if (origin != null) {
        String[] below = StringUtils.split(path.substring(known.length()), ".[");
        return origin.line.place(
            requireNonNullElse(origin.column, below.length == 0 ? "" : below[0]));
      }
    }
    return path.isEmpty() ? source : source + ", " + path;
  }
}
