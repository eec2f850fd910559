package org.salpa.files.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Row;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.files.units.Measure;
import org.salpa.files.units.Title;
import org.salpa.files.units.Unit;
import org.salpa.model.Spelling;

/**
 * Works out what each column of a table holds. A column's own name goes first. A synonym fills a
 * place that is still free, so one more column in an export never takes the place of another.
 */
final class Columns {
  private static final Pattern UNIT_TITLE =
      Pattern.compile("(?:unitof(?!measure)(.+))|(.*?)(?:unit(?:ofmeasure)?|uom|einheit|单位)");
  private static final Set<String> TIMES =
      Set.of("duration", "durationByMachine", "durationPerPiece");
  private static final Map<String, Set<Measure>> UNIT_SUBJECTS =
      Map.of(
          "time", Set.of(Measure.LENGTH, Measure.WORK, Measure.POINT),
          "zeit", Set.of(Measure.LENGTH, Measure.WORK, Measure.POINT),
          "时间", Set.of(Measure.LENGTH, Measure.WORK, Measure.POINT),
          "power", Set.of(Measure.POWER),
          "leistungs", Set.of(Measure.POWER),
          "功率", Set.of(Measure.POWER),
          "energy", Set.of(Measure.ENERGY, Measure.PRICE));

  record Column(int position, Title title, boolean bySynonym) {}

  private final ShopTable kind;
  private final Row header;
  private final List<Row> rows;
  private final Map<String, Column> byName = new LinkedHashMap<>();

  /** The position of the column that holds a column's units. */
  private final Map<String, Integer> units = new HashMap<>();

  private final NavigableSet<Integer> unused = new TreeSet<>();

  /**
   * @param preferred of several price columns, the one whose title holds this text is taken
   */
  Columns(ShopTable kind, Row header, List<Row> rows, String preferred) {
    this.kind = kind;
    this.header = header;
    this.rows = rows;
    IntStream.range(0, header.width()).filter(i -> !header.cell(i).isEmpty()).forEach(unused::add);
    takeOwnNames();
    takeStepIds();
    List<Integer> unitColumns = unused.stream().filter(this::holdsUnits).toList();
    unitColumns.forEach(unused::remove);
    takeSynonyms(Spelling.normal(preferred));
    if (kind.holdsTariff() && !has("from") && has("date")) {
      byName.put("from", byName.remove("date"));
    }
    if (kind == ShopTable.SETUPS && !has("to") && !has("duration")) {
      takeMatrix();
    }
    unitColumns.forEach(position -> assignUnits(position, unitColumns.size() > 1));
  }

  Map<String, Column> all() {
    return byName;
  }

  boolean has(String column) {
    return byName.containsKey(column);
  }

  /** The positions of the titles that stand for nothing. */
  List<Integer> unused() {
    return List.copyOf(unused);
  }

  Title title(String column) {
    Column found = byName.get(column);
    return found == null ? Title.NONE : found.title;
  }

  Cell cell(Row row, String column) {
    Column found = byName.get(column);
    return found == null ? Cell.EMPTY : row.cell(found.position);
  }

  @Nullable Integer unitPosition(String column) {
    return units.get(column);
  }

  /** The columns whose units are in the column at this position. */
  Stream<String> sharingUnits(int position) {
    return byName.keySet().stream().filter(column -> Objects.equals(units.get(column), position));
  }

  /** Adds to a title what its kind of table leaves unsaid. */
  void retitle(String column, UnaryOperator<Title> change) {
    byName.computeIfPresent(
        column, (name, old) -> new Column(old.position, change.apply(old.title), old.bySynonym));
  }

  /** Reads the title at this position as that of a column. */
  void take(String column, int position) {
    take(column, new Column(position, Title.named(text(position)), false));
  }

  private void take(String name, Column column) {
    byName.put(name, column);
    unused.remove(column.position);
  }

  private String text(int position) {
    return header.cell(position).text();
  }

  private void takeOwnNames() {
    for (int position : unused()) {
      String column = kind.ownColumn(text(position));
      if (column != null && !has(column) && !isMass(column, Title.named(text(position)).unit())) {
        take(column, position);
      }
    }
  }

  /** A lot's weight is its priority, and not what it weighs. */
  static boolean isMass(String column, @Nullable Unit unit) {
    return column.equals("weight") && unit != null && unit.is(Kind.MASS, null);
  }

  /**
   * "stepId" alone numbers the steps and "id" alone names the route, but beside that column either
   * holds the steps' ids.
   */
  private void takeStepIds() {
    for (String title : List.of("stepid", "id")) {
      String usual = kind.column(title);
      List<Integer> alike =
          IntStream.range(0, header.width())
              .filter(i -> usual != null && usual.equals(kind.ownColumn(text(i))))
              .boxed()
              .sorted(Comparator.comparing(i -> Spelling.normal(text(i)).equals(title)))
              .toList();
      if (kind.holdsSteps()
          && !has("stepId")
          && alike.size() == 2
          && Spelling.normal(text(alike.get(1))).equals(title)) {
        take(requireNonNull(usual), alike.get(0));
        take("stepId", alike.get(1));
      }
    }
  }

  private void takeSynonyms(String preferred) {
    record Candidate(int position, Synonyms.Match match) {}
    List<Candidate> candidates = new ArrayList<>();
    for (int position : unused) {
      Synonyms.match(kind, text(position))
          .filter(match -> !isMass(match.column(), match.title().unit()))
          .filter(match -> isPlausible(match.column(), position))
          .ifPresent(match -> candidates.add(new Candidate(position, match)));
    }
    candidates.sort(
        Comparator.comparing(
                (Candidate one) -> !Spelling.normal(text(one.position)).contains(preferred))
            .thenComparingInt(one -> one.match.rank()));
    for (Candidate candidate : candidates) {
      Synonyms.Match match = candidate.match;
      // Beside a step's time, a second one may be the same time in other terms.
      boolean repeatsTime =
          TIMES.contains(match.column()) && match.rank() > 0 && TIMES.stream().anyMatch(this::has);
      if (!has(match.column()) && !repeatsTime) {
        take(match.column(), new Column(candidate.position, match.title(), true));
      }
    }
  }

  /** "Setup" may hold a tool's name, and "Operation" its description. */
  private boolean isPlausible(String column, int position) {
    Measure measure = kind.measure(column);
    List<String> values = values(position).limit(20).toList();
    return measure == Measure.TEXT
        || rows.isEmpty()
        || column.equals("value")
        || (measure == Measure.POINT
            && (values.isEmpty()
                || values.stream().anyMatch(value -> StringUtils.containsAny(value, "0123456789"))))
        || values.stream().anyMatch(value -> value.matches("(?s)(?i:op\\W*|pt|\\W*)\\d.*|-|n/e"));
  }

  private Stream<String> values(int position) {
    return rows.stream().map(row -> row.cell(position).text()).filter(text -> !text.isEmpty());
  }

  /** Without a {@code to} and a {@code duration}, each further title is a recipe to change to. */
  private void takeMatrix() {
    int corner =
        IntStream.range(0, header.width())
            .filter(i -> header.cell(i).isEmpty())
            .findFirst()
            .orElse(-1);
    if (!has("from") && corner >= 0) {
      take("from", corner);
    }
    for (int position : has("from") ? unused() : List.<Integer>of()) {
      Title title = Title.named(text(position));
      String column = SetupMatrix.column(title);
      if (!has(column) && isPlausible(column, position)) {
        take(column, new Column(position, SetupMatrix.unitOf(title, title("from")), false));
      }
    }
  }

  /** Outside the tables of times and prices, "unit" may also be a part of the company. */
  private boolean holdsUnits(int position) {
    String subject = unitSubject(position);
    if (subject == null || kind.ownColumn(text(position)) != null) {
      return false;
    }
    boolean isExpected = kind.holdsSteps() || kind.holdsTariff() || kind == ShopTable.SETUPS;
    return (isExpected && (subject.isEmpty() || !subjects(subject).isEmpty()))
        || values(position).limit(1000).anyMatch(value -> Unit.parse(value) != null);
  }

  /**
   * What a title such as "time unit" is the unit of; empty for "unit", and null for other titles.
   */
  private @Nullable String unitSubject(int position) {
    Matcher title = UNIT_TITLE.matcher(Spelling.normal(text(position)));
    if (!title.matches() || title.group().matches(".*(per|pro|je)(unit|einheit)")) {
      return null;
    }
    return Objects.requireNonNullElse(title.group(1), title.group(2));
  }

  private List<String> subjects(String subject) {
    Set<Measure> measures = UNIT_SUBJECTS.get(subject);
    if (measures != null) {
      return kind.columns().stream()
          .filter(column -> measures.contains(kind.measure(column)))
          .toList();
    }
    return Optional.ofNullable(kind.titled(subject))
        .or(() -> Optional.ofNullable(kind.titled(subject + "time")))
        .stream()
        .toList();
  }

  /**
   * One of several plain unit columns belongs to the column on its left, as ERP exports have it.
   */
  private void assignUnits(int position, boolean isOneOfSeveral) {
    String subject = requireNonNull(unitSubject(position));
    List<String> served =
        byName.keySet().stream()
            .filter(column -> kind.measure(column).hasUnits() || column.equals("value"))
            .filter(
                column ->
                    subject.isEmpty()
                        ? !isOneOfSeveral
                            || requireNonNull(byName.get(column)).position == position - 1
                        : subjects(subject).contains(column))
            .toList();
    boolean isGeneral = UNIT_SUBJECTS.containsKey(subject);
    served.forEach(column -> units.merge(column, position, (old, own) -> isGeneral ? old : own));
    if (served.isEmpty()) {
      unused.add(position);
    }
  }
}
