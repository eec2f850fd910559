package org.salpa.files.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.Typed;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;

/**
 * A place in a JSON tree, read as a type. A value that does not fit is reported to the {@link
 * Findings} with its path, and reads as a harmless placeholder so that reading can go on. Once the
 * findings take no more errors, lists read as empty and nothing more is built.
 */
public final class Field {
  private static final int LONGEST_QUOTE = 80;
  private static final double LARGEST_NUMBER = 1e15;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Set<String> YES =
      Set.of("true", "t", "yes", "y", "1", "on", "ja", "j", "wahr", "是");
  private static final Set<String> NO =
      Set.of("false", "f", "no", "n", "0", "off", "nein", "falsch", "否");

  private final JsonNode node;
  private final @Nullable Field parent;
  private final String name;
  private final int index;
  private final Findings findings;

  private Field(JsonNode node, @Nullable Field parent, String name, int index, Findings findings) {
    this.node = node;
    this.parent = parent;
    this.name = name;
    this.index = index;
    this.findings = findings;
  }

  public static Field root(JsonNode tree, Findings findings) {
    return new Field(tree, null, "", -1, findings);
  }

  /** The member of this name, in whatever case and spacing it is written. */
  public Field get(String member) {
    JsonNode exact = node.get(member);
    if (exact == null) {
      String plain = null;
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        String key = entry.getKey();
        if (mayBeSpeltOtherwise(key, member)) {
          plain = plain == null ? Spelling.normal(member) : plain;
          if (Spelling.lengthAtStartOf(plain, key) == plain.length()) {
            return new Field(entry.getValue(), this, key, -1, findings);
          }
        }
      }
    }
    return new Field(exact == null ? MissingNode.getInstance() : exact, this, member, -1, findings);
  }

  public boolean isPresent() {
    return !node.isMissingNode()
        && !node.isNull()
        && !(node.isTextual() && node.textValue().isBlank());
  }

  /** See {@link Findings#ofAccepted}. */
  public boolean isAccepted() {
    return findings.isAccepted();
  }

  public boolean isText() {
    return node.isTextual();
  }

  public boolean isObject() {
    return node.isObject();
  }

  public boolean isList() {
    return node.isArray();
  }

  /** Whether this is a number, or text that holds one. */
  public boolean isNumber() {
    return node.isNumber()
        || (node.isTextual() && DECIMAL.matcher(node.textValue().strip()).matches());
  }

  public <T> @Nullable T orNull(Function<Field, T> read) {
    return isPresent() ? read.apply(this) : null;
  }

  public <T> T or(T absent, Function<Field, T> read) {
    return isPresent() ? read.apply(this) : absent;
  }

  /** The items of a list; none if the field is absent. */
  public List<Field> items() {
    List<Field> items = new ArrayList<>(node.size());
    if (isPresent() && !node.isArray()) {
      expected("a list");
    }
    for (int i = 0; node.isArray() && findings.takesErrors() && i < node.size(); i++) {
      items.add(new Field(node.get(i), this, "", i, findings));
    }
    return items;
  }

  /** The members of an object whose names are data; none if the field is absent. */
  public Map<String, Field> entries() {
    Map<String, Field> entries = new LinkedHashMap<>();
    if (isPresent() && !node.isObject()) {
      expected("an object");
    }
    node.properties()
        .forEach(
            entry ->
                entries.put(
                    Typed.clean(entry.getKey()),
                    new Field(entry.getValue(), this, entry.getKey(), -1, findings)));
    return entries;
  }

  /**
   * Checks that this is an object. A member that looks like a typo of a known one is an error, and
   * any other unknown one a warning.
   */
  public void expectMembers(List<String> known) {
    expectMembers(known, known, "");
  }

  /**
   * As {@link #expectMembers(List)}, for an object whose type decides which members it uses.
   *
   * @param typos the members for which a near miss is an error
   */
  public void expectMembers(Collection<String> used, Collection<String> typos, String type) {
    if (!node.isObject()) {
      expected("an object");
    }
    List<Field> others = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!used.contains(entry.getKey()) && (type.isEmpty() || !entry.getValue().isNull())) {
        others.add(new Field(entry.getValue(), this, entry.getKey(), -1, findings));
      }
    }
    if (!others.isEmpty() && findings.takesErrors()) {
      UnusedMembers unused = new UnusedMembers(this, used, typos, type);
      others.forEach(unused::report);
    }
  }

  public String text() {
    if (!isPresent() || !node.isValueNode()) {
      expected("text");
      return "?";
    }
    boolean wholeAsDecimal =
        node.isFloatingPointNumber() && node.canConvertToExactIntegral() && node.canConvertToLong();
    return wholeAsDecimal ? Long.toString(node.longValue()) : Typed.clean(node.asText());
  }

  public String id() {
    String id = text();
    if (!Limits.ID_LENGTH.allows(id.length())) {
      error(quote(node) + ": " + Limits.ID_LENGTH.refusal(id.length()));
      return "?";
    }
    return id;
  }

  public double number() {
    double value =
        !isNumber()
            ? Double.NaN
            : node.isNumber() ? node.doubleValue() : Double.parseDouble(node.textValue().strip());
    if (!(Math.abs(value) <= LARGEST_NUMBER)) {
      expected(Double.isNaN(value) ? "a number" : "a number within ±1e15");
      return 1;
    }
    return value;
  }

  /** Every digit of a field that {@link #isNumber}; 0 if it is absurdly long or large. */
  public BigDecimal decimal() {
    if (node.isLong()) {
      return BigDecimal.valueOf(node.longValue());
    }
    String digits = node.asText().strip();
    return digits.length() > LONGEST_QUOTE
            || !(Math.abs(Double.parseDouble(digits)) < 1e30)
            || Math.abs(Double.parseDouble(digits)) < 1e-30
        ? BigDecimal.ZERO
        : new BigDecimal(digits);
  }

  public double notNegative() {
    double value = number();
    if (value < 0) {
      expected("a number that is not negative");
      return 1;
    }
    return value;
  }

  /** A whole number from 1. */
  public int count() {
    return whole(1, Integer.MAX_VALUE);
  }

  public int whole(int least, int most) {
    double value = number();
    if (value < least || value > most || value != Math.rint(value)) {
      expected("a whole number from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most));
      return least;
    }
    return (int) value;
  }

  /** Yes or no, as JSON, spreadsheets and databases spell it. */
  public boolean flag() {
    String typed = node.isValueNode() ? text().toLowerCase(Locale.ROOT) : "";
    if (!YES.contains(typed) && !NO.contains(typed)) {
      expected("true or false");
    }
    return YES.contains(typed);
  }

  public boolean isNo() {
    return node.isValueNode() && NO.contains(text().toLowerCase(Locale.ROOT));
  }

  /** A number of pieces. */
  public int pieces() {
    return whole(1, Limits.PIECES.most());
  }

  /** A number from 0 to 1. */
  public double share() {
    double value = number();
    if (value < 0 || value > 1) {
      expected("a share from 0 to 1, such as 0.25");
      return 1;
    }
    return value;
  }

  /** One of the choices, named in any case. */
  public <T> T choice(List<T> choices, Function<T, String> label) {
    String typed = node.isValueNode() ? node.asText() : "";
    for (T choice : choices) {
      if (label.apply(choice).equals(typed)) {
        return choice;
      }
    }
    String plain = Spelling.normal(typed);
    for (T choice : choices) {
      if (Spelling.normal(label.apply(choice)).equals(plain)) {
        return choice;
      }
    }
    expected("one of " + choices.stream().map(label).collect(Collectors.joining(", ")));
    return choices.get(0);
  }

  /** Builds a value from this field, and reports the model's objection to it here. */
  public <T> Optional<T> attempt(Supplier<? extends @Nullable T> build) {
    try {
      return findings.takesErrors() ? Optional.ofNullable(build.get()) : Optional.empty();
    } catch (InvalidInputException e) {
      error(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  public void expected(String what) {
    if (findings.takesErrors()) {
      error(
          isPresent()
              ? "expected " + what + ", but found " + quote(node)
              : "is missing; expected " + what);
    }
  }

  /** The words for a name that is none of the known ones: see {@link Findings#unknown}. */
  public String unknown(String kind, String typed, Collection<String> known) {
    return findings.unknown(kind, typed, known);
  }

  public void error(String message) {
    if (findings.takesErrors()) {
      findings.error(path(), message);
    }
  }

  public void warn(String message) {
    if (findings.takesWarnings()) {
      findings.warn(path(), message);
    }
  }

  /** Warns that this field is not used. */
  public void ignore(String message) {
    findings.ignored("field " + Spelling.brief(name));
    warn(message);
  }

  public void converted(String how) {
    findings.converted(how);
  }

  public String path() {
    if (parent == null) {
      return "";
    }
    String above = parent.path();
    String own = Spelling.brief(name);
    return index >= 0 ? above + "[" + index + "]" : above.isEmpty() ? own : above + "." + own;
  }

  /** As it is written in the input. */
  String name() {
    return name;
  }

  boolean isEmptyList() {
    return node.isArray() && node.isEmpty();
  }

  static String quote(JsonNode value) {
    String text = value.toString();
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "…";
  }

  /** A quick test that spares most absent members the full comparison. */
  private static boolean mayBeSpeltOtherwise(String key, String member) {
    return key.length() >= member.length()
        && (!Character.isLetter(key.charAt(0))
            || Character.toLowerCase(key.charAt(0)) == member.charAt(0));
  }
}
