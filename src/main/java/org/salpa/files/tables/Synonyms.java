package org.salpa.files.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.files.units.Measure;
import org.salpa.files.units.Title;
import org.salpa.files.units.Unit;
import org.salpa.model.Spelling;

/** Recognises tables and columns by the names in {@code synonyms.txt}, or by their unit alone. */
final class Synonyms {
  private static final String TABLE_ITSELF = "*";
  private static final Map<ShopTable, List<Synonym>> BY_TABLE = load();

  /**
   * A column that a title may stand for.
   *
   * @param rank the lower, the surer
   */
  record Match(String column, Title title, int rank) {}

  private record Synonym(String name, String column, @Nullable Unit unit, int rank) {
    boolean matches(String typed) {
      return name.endsWith("*") ? typed.startsWith(StringUtils.chop(name)) : name.equals(typed);
    }
  }

  private Synonyms() {}

  static Optional<ShopTable> table(String name) {
    return Arrays.stream(ShopTable.values())
        .filter(
            table ->
                of(table).stream()
                    .anyMatch(
                        synonym ->
                            synonym.column.equals(TABLE_ITSELF)
                                && synonym.matches(Spelling.normal(name))))
        .findFirst();
  }

  static Optional<Match> match(ShopTable table, String typed) {
    Title apart = Title.of(typed);
    return byName(table, apart)
        .or(() -> byName(table, Title.named(typed)))
        .or(() -> byUnit(table, apart));
  }

  private static Optional<Match> byName(ShopTable table, Title title) {
    String own = table.column(title.name());
    if (own != null) {
      return Optional.of(new Match(own, title, 0));
    }
    return of(table).stream()
        .filter(synonym -> !synonym.column.equals(TABLE_ITSELF) && synonym.matches(title.name()))
        .findFirst()
        .map(synonym -> new Match(synonym.column, title.implying(synonym.unit), synonym.rank));
  }

  /** A download's prices are titled with their country, and a rate with anything at all. */
  private static Optional<Match> byUnit(ShopTable table, Title title) {
    Unit unit = title.unit();
    if (unit == null) {
      return Optional.empty();
    }
    boolean bare = title.name().isEmpty();
    String column = "";
    if (unit.is(Kind.MONEY, Kind.ENERGY)
        || (unit.is(Kind.MONEY, null) && (bare || title.name().endsWith("price")))) {
      column = title.name().matches(".*(export|intraday|feedin|einspeis).*") ? "" : "price";
    } else if (unit.is(Kind.MASS, Kind.ENERGY)) {
      column = "carbon";
    } else if (table.holdsSteps() && (unit.isPerPiece() || (bare && Measure.WORK.accepts(unit)))) {
      column = "duration";
    } else if (bare && Measure.POWER.accepts(unit)) {
      column = "processingPower";
    }
    return table.columns().contains(column)
        ? Optional.of(new Match(column, title, Integer.MAX_VALUE))
        : Optional.empty();
  }

  private static List<Synonym> of(ShopTable table) {
    return BY_TABLE.getOrDefault(table, List.of());
  }

  private static Map<ShopTable, List<Synonym>> load() {
    Map<ShopTable, List<Synonym>> byTable = new EnumMap<>(ShopTable.class);
    try (InputStream in = Synonyms.class.getResourceAsStream("synonyms.txt")) {
      IOUtils.readLines(in, UTF_8).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .forEach(line -> add(line, byTable));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return byTable;
  }

  private static void add(String line, Map<ShopTable, List<Synonym>> byTable) {
    String[] head = StringUtils.split(StringUtils.substringBefore(line, ':'), ". ");
    Unit unit = head.length > 2 ? Unit.parse(head[2]) : null;
    for (String table : StringUtils.split(head[0], ',')) {
      List<Synonym> known =
          byTable.computeIfAbsent(
              ShopTable.valueOf(table.toUpperCase(Locale.ROOT)), unused -> new ArrayList<>());
      for (String name : StringUtils.split(StringUtils.substringAfter(line, ':'))) {
        known.add(new Synonym(name, head[1], unit, known.size() + 1));
      }
    }
  }
}
