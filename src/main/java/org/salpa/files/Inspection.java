package org.salpa.files;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Findings;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopTree;
import org.salpa.files.text.Dates;
import org.salpa.files.text.ReadOptions;

/**
 * What came of reading a shop: every problem with its place, or else the shop.
 *
 * @param file null if there are errors
 */
public record Inspection(@Nullable ShopFile file, Findings findings) {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /**
   * Reads the shop from its tree.
   *
   * @param placed what was found while the tree was made
   */
  static Inspection of(
      ShopTree tree, Findings placed, @Nullable Long fallbackStart, ReadOptions options) {
    Findings inTree = new Findings();
    Optional<ShopFile> file =
        ShopFile.read(tree.root(), fallbackStart, new Dates(options.dateOrder()), inTree);
    inTree.errors().forEach(error -> placed.error(tree.places().of(error.path()), error.message()));
    Findings all = new Findings();
    placed.errors().stream()
        .map(error -> Map.entry(sortKey(error.path()), error))
        .sorted(Map.Entry.comparingByKey())
        .forEach(error -> all.error(error.getValue().path(), error.getValue().message()));
    placed.warnings().forEach(warning -> all.warn(warning.path(), warning.message()));
    // An extra field on each of a thousand lots is worth one line.
    inTree.warnings().stream()
        .collect(
            Collectors.groupingBy(
                Findings.Finding::message, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (message, alike) ->
                all.warn(
                    tree.places().of(alike.get(0).path()),
                    alike.size() == 1
                        ? message
                        : message + ", here and in " + (alike.size() - 1) + " more places"));
    for (Findings part : List.of(placed, inTree)) {
      part.conversions().forEach(all::converted);
      part.ignoredParts().forEach(all::ignored);
    }
    return new Inspection(all.errors().isEmpty() ? file.orElseThrow() : null, all);
  }

  /** The shop, or its errors as one message. */
  public ShopFile require(Consumer<String> warnings) {
    findings.warnings().forEach(warning -> warnings.accept(warning.toString()));
    findings.requireNoErrors("\n  ");
    return requireNonNull(file);
  }

  /** Puts row 9 before row 10. */
  private static String sortKey(String place) {
    return DIGITS.matcher(place).replaceAll(digits -> StringUtils.leftPad(digits.group(), 8, '0'));
  }
}
