package org.salpa.files.tables;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.shop.ShopTree;

/** Remembers the row that each part of a shop's tree came from. */
final class CellPlaces implements ShopTree.Places {
  /**
   * @param column null for an object whose members are the row's columns
   */
  private record Origin(Table.Line line, @Nullable String column) {}

  private final Map<String, Origin> origins = new HashMap<>();
  private final String source;

  CellPlaces(String source) {
    this.source = source;
  }

  /** Appends a row's object to the list at {@code path}, and returns the object's own path. */
  String add(ArrayNode list, String path, Table.Line line, ObjectNode object) {
    String own = path + "[" + list.size() + "]";
    list.add(object);
    origins.put(own, new Origin(line, null));
    return own;
  }

  void put(String path, Table.Line line, String column) {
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
