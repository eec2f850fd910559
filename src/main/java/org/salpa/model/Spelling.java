package org.salpa.model;

import java.util.Collection;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares what a user typed with what they may have meant. */
public final class Spelling {
  /** No name is longer, and the time to compare two texts grows with both their lengths. */
  private static final int LONGEST_COMPARED = 256;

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

  /**
   * The length of the name's {@link #normal} form if {@code plain} begins with that, or else -1. It
   * reads the name only as far as the first difference.
   */
  public static int lengthAtStartOf(String plain, String name) {
    int length = 0;
    for (int i = 0; i < name.length(); ) {
      int letter = name.codePointAt(i);
      if (Character.isLetterOrDigit(letter)) {
        int lower = Character.toLowerCase(letter);
        if (length == plain.length() || plain.codePointAt(length) != lower) {
          return -1;
        }
        length += Character.charCount(lower);
      }
      i += Character.charCount(letter);
    }
    return length;
  }

  /** The candidate that is fewest typos away, if any is within {@code typos}. */
  public static Optional<String> nearest(String typed, Collection<String> candidates, int typos) {
    String plain = normal(typed);
    if (plain.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(typos);
    long letters = letters(plain);
    String best = null;
    int fewest = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      // Each letter that the candidate lacks takes a typo, which rules most out at little cost.
      if (Long.bitCount(letters & ~letters(candidate)) > typos) {
        continue;
      }
      int found = distance.apply(plain, normal(candidate));
      if (found >= 0 && found < fewest) {
        best = candidate;
        fewest = found;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The name that is so close to the typed one that it must have been meant. */
  public static Optional<String> meantBy(String typed, Collection<String> names) {
    return typed.length() < 2
        ? Optional.empty()
        : nearest(typed, names, typed.length() < 9 ? 1 : 2);
  }

  /** Such as "unknown station PHOT0; did you mean PHOTO?". */
  public static String unknown(String kind, String typed, Collection<String> known) {
    return "unknown "
        + kind
        + " "
        + brief(typed)
        + nearest(typed, known, 2).map(meant -> "; did you mean " + brief(meant) + "?").orElse("");
  }

  /** As much of what was typed as a message quotes: any id, and the start of a longer text. */
  public static String brief(String typed) {
    int most = Limits.ID_LENGTH.most();
    return typed.length() <= most ? typed : typed.substring(0, most) + "…";
  }

  /** A bit for each letter of the name in lower case. Some letters share one. */
  private static long letters(String name) {
    long letters = 0;
    for (int i = 0; i < name.length(); ) {
      int letter = name.codePointAt(i);
      letters |= 1L << (Character.toLowerCase(letter) % Long.SIZE);
      i += Character.charCount(letter);
    }
    return letters;
  }
}
