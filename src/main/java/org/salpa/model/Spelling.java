package org.salpa.model;

import java.util.Collection;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares what a user typed with what they may have meant. */
public final class Spelling {
  private Spelling() {}

  /** The name without case, spaces or punctuation. */
  public static String normal(String name) {
    StringBuilder letters = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); ) {
      int letter = name.codePointAt(i);
      if (Character.isLetterOrDigit(letter)) {
        letters.appendCodePoint(Character.toLowerCase(letter));
      }
      i += Character.charCount(letter);
    }
    return letters.toString();
  }

  /** The candidate that is fewest slips of the keyboard away, if any is within {@code slips}. */
  public static Optional<String> nearest(String typed, Collection<String> candidates, int slips) {
    DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(slips);
    String plain = normal(typed);
    String best = null;
    int fewest = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int found = distance.apply(plain, normal(candidate));
      if (found >= 0 && found < fewest) {
        best = candidate;
        fewest = found;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Such as "unknown station PHOT0; did you mean PHOTO?". */
  public static String unknown(String kind, String typed, Collection<String> known) {
    return "unknown "
        + kind
        + " "
        + typed
        + nearest(typed, known, 2).map(meant -> "; did you mean " + meant + "?").orElse("");
  }
}
