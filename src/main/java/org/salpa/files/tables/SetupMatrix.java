package org.salpa.files.tables;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Header;
import org.salpa.files.units.Title;

/** A setups table with a row for each recipe before, and a column for each recipe after. */
final class SetupMatrix {
  /** Knows a header that holds nothing but recipes. */
  static final Header.Vocabulary RECIPES = SetupMatrix::unlessNumber;

  private static final String RECIPE = "to ";
  private static final Set<String> NO_SETUP = Set.of("", "-", "–", "—");

  private SetupMatrix() {}

  static String column(Title title) {
    return RECIPE
        + (title.unit() == null ? title.text() : Header.withoutNote(title.text()).strip());
  }

  static boolean isRecipe(String column) {
    return column.startsWith(RECIPE);
  }

  /**
   * A unit in the corner holds for the whole matrix. Other words in brackets belong to the recipe.
   */
  static Title unitOf(Title recipe, Title corner) {
    return Title.plain(recipe.text()).implying(recipe.unit()).implying(corner.unit());
  }

  /** The setups of one row, by their columns. */
  static Map<String, ObjectNode> setups(Line line) {
    Map<String, ObjectNode> setups = new LinkedHashMap<>();
    for (String column : line.columns()) {
      if (isRecipe(column) && !NO_SETUP.contains(line.text(column))) {
        setups.put(
            column,
            Json.object()
                .put("from", line.text("from"))
                .put("to", column.substring(RECIPE.length()))
                .set("duration", line.value(column)));
      }
    }
    return setups;
  }

  private static @Nullable String unlessNumber(String title) {
    return title.matches("\\d*") ? null : title;
  }
}
