package org.salpa.files.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/**
 * Everything that is wrong with one input, so that a user can mend it all in one go, and how it was
 * read.
 */
public final class Findings {
  /** An input with more errors than this is not worth the memory to list them. */
  public static final int MOST_KEPT = 10_000;

  private static final int MOST_IN_A_MESSAGE = 20;
  private static final int LONGEST_MESSAGE = 1_000;

  /** Thousands of unknown names must not each be compared with thousands of known ones. */
  private static final int MOST_LETTERS_COMPARED = 2_000_000;

  /**
   * One thing that is wrong.
   *
   * @param path the field's place in the input, such as {@code lots[3].due}
   */
  public record Finding(String path, String message) {
    @Override
    public String toString() {
      return path.isEmpty() ? message : path + ": " + message;
    }
  }

  private final List<Finding> errors = new ArrayList<>();
  private final List<Finding> warnings = new ArrayList<>();
  private final Set<String> conversions = new LinkedHashSet<>();
  private final Set<String> ignored = new LinkedHashSet<>();
  private boolean accepted;
  private final Set<String> faulty = new HashSet<>();
  private long lettersCompared;

  /** For an input that has been accepted before, perhaps under looser limits. */
  public static Findings ofAccepted() {
    Findings findings = new Findings();
    findings.accepted = true;
    return findings;
  }

  boolean isAccepted() {
    return accepted;
  }

  /** A field keeps its first error only: later ones are about the stand-in for its value. */
  public void error(String path, String message) {
    if (takesErrors() && (path.isEmpty() || faulty.add(path))) {
      errors.add(new Finding(path, shortened(message)));
    }
  }

  public void warn(String path, String message) {
    if (takesWarnings()) {
      warnings.add(new Finding(path, shortened(message)));
    }
  }

  /** Says how a part of the input was read, where that is not as it stands. */
  public void converted(String how) {
    if (conversions.size() < MOST_KEPT) {
      conversions.add(shortened(how));
    }
  }

  /** Names a part of the input that was not used. */
  public void ignored(String what) {
    if (ignored.size() < MOST_KEPT) {
      ignored.add(shortened(what));
    }
  }

  /** As {@link Spelling#unknown}, but only the first errors of an input say what was meant. */
  public String unknown(String kind, String typed, Collection<String> known) {
    if (lettersCompared > MOST_LETTERS_COMPARED) {
      return Spelling.unknown(kind, typed, List.of());
    }
    known.forEach(name -> lettersCompared += name.length() + 1);
    return Spelling.unknown(kind, typed, known);
  }

  public List<String> conversions() {
    return List.copyOf(conversions);
  }

  public List<String> ignoredParts() {
    return List.copyOf(ignored);
  }

  public List<Finding> errors() {
    return Collections.unmodifiableList(errors);
  }

  public List<Finding> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** Throws the errors as one message, if there are any. */
  public void requireNoErrors(String separator) {
    if (!errors.isEmpty()) {
      int left = errors.size() - MOST_IN_A_MESSAGE;
      throw new InvalidInputException(
          errors.stream()
                  .limit(MOST_IN_A_MESSAGE)
                  .map(Finding::toString)
                  .collect(Collectors.joining(separator))
              + (left > 0 ? separator + "and " + left + " more" : ""));
    }
  }

  boolean takesErrors() {
    return errors.size() < MOST_KEPT;
  }

  boolean takesWarnings() {
    return warnings.size() < MOST_KEPT;
  }

  /** The cause stands before or after the value that a message quotes. */
  static String shortened(String message) {
    return StringUtils.abbreviateMiddle(message, "…", LONGEST_MESSAGE);
  }
}
