package org.salpa.files.shop;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.Month;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.model.shop.Tariff;

/**
 * Finds tariff rows that give two figures for one time. A row that lies inside another is no
 * conflict: it is the exception to it.
 */
final class TariffConflicts {
  private static final long DAY = Duration.ofDays(1).toSeconds();

  /** Enough for a figure every five minutes. A plan lays each out for all of its days. */
  private static final int MOST_IN_A_DAY = 300;

  record Entry(Tariff.Row row, Field field) {}

  /** A time for which a row gives a figure. A row without an end has no length. */
  private record Span(long from, long to, double figure, Entry entry) {
    /** On how many pairs of a weekday and a month the row holds. */
    int breadth() {
      return entry.row.when() instanceof Tariff.Daily daily
          ? daily.days().size() * daily.months().size()
          : 1;
    }

    boolean isExceptionTo(Span other) {
      return breadth() < other.breadth()
          && entry.row.when() instanceof Tariff.Daily own
          && other.entry.row.when() instanceof Tariff.Daily wider
          && wider.days().containsAll(own.days())
          && wider.months().containsAll(own.months());
    }
  }

  private final Set<Field> warned = new HashSet<>();

  private TariffConflicts() {}

  static void report(List<Entry> entries) {
    TariffConflicts conflicts = new TariffConflicts();
    conflicts.check(entries, "price", Tariff.Row::price);
    conflicts.check(entries, "carbon", Tariff.Row::carbon);
  }

  private void check(
      List<Entry> entries, String name, Function<Tariff.Row, @Nullable Double> figureOf) {
    List<Span> dated = new ArrayList<>();
    for (Entry entry : entries) {
      Double figure = figureOf.apply(entry.row);
      if (figure != null && entry.row.when() instanceof Tariff.Dated when) {
        dated.add(new Span(when.from(), requireNonNullElse(when.to(), when.from()), figure, entry));
      }
    }
    compare(dated, name);
    for (Month month : Month.values()) {
      List<Span> week = new ArrayList<>();
      Map<DayOfWeek, Integer> rows = new EnumMap<>(DayOfWeek.class);
      for (Entry entry : entries) {
        Double figure = figureOf.apply(entry.row);
        if (figure != null
            && entry.row.when() instanceof Tariff.Daily when
            && when.months().contains(month)) {
          for (DayOfWeek day : when.days()) {
            if (rows.merge(day, 1, Integer::sum) > MOST_IN_A_DAY && !entry.field.isAccepted()) {
              entry.field.error(
                  "is past the limit of %d daily rows that give a %s for one day"
                      .formatted(MOST_IN_A_DAY, name));
              return;
            }
            week.add(span(when, day, figure, entry));
          }
        }
      }
      compare(week, name);
    }
  }

  private static Span span(Tariff.Daily when, DayOfWeek day, double figure, Entry entry) {
    long from = day.getValue() * DAY + when.from().toSecondOfDay();
    LocalTime to = when.to();
    long length = to == null ? 0 : DAY - Math.floorMod(from - to.toSecondOfDay(), DAY);
    return new Span(from, from + length, figure, entry);
  }

  /** Holds each span against the innermost one that is still open when it begins. */
  private void compare(List<Span> spans, String name) {
    spans.sort(
        Comparator.comparingLong(Span::from)
            .thenComparingLong(span -> -span.to)
            .thenComparingInt(span -> -span.breadth()));
    Deque<Span> open = new ArrayDeque<>();
    for (Span span : spans) {
      while (!open.isEmpty() && open.peek().to <= span.from && open.peek().from < span.from) {
        open.pop();
      }
      Span outer = open.peek();
      if (outer != null && outer.figure != span.figure) {
        Field from = span.entry.field.get("from");
        if (outer.from == span.from && outer.to == span.to && !span.isExceptionTo(outer)) {
          from.expected("a time that no other row of the tariff has with another " + name);
        } else if (span.to > outer.to && warned.add(span.entry.field)) {
          from.warn("the row overlaps another with another " + name + "; the shorter one is used");
        }
      }
      open.push(span);
    }
  }
}
