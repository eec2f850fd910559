package org.salpa.files;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.files.text.Numbers;
import org.salpa.model.DurationUnit;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** How a shop file was read, so that its author can tell a misreading at a glance. */
public record Understanding(ShopFile file, Findings findings) {
  private static final int MOST_LISTED = 8;

  /** A few lines for people. */
  public void print(PrintWriter out) {
    Shop shop = file.shop();
    out.printf(
        "Read in %s and %s, time zone %s%s.%n",
        ShopWriter.label(shop.timeUnit()),
        shop.powerUnit().symbol(),
        zone(),
        file.dated() ? ", from " + file.show(file.origin()) : "");
    print(out, "hours", calendars());
    print(out, "prices", prices().stream().toList());
    print(out, "carbon", carbon().stream().toList());
    print(out, "peak", demandCharge().stream().toList());
    print(out, "read", findings.conversions());
    print(out, "ignored", findings.ignoredParts());
    print(out, "held", heldLots());
  }

  public ObjectNode json() {
    Shop shop = file.shop();
    ObjectNode json =
        Json.object()
            .put("timeUnit", ShopWriter.label(shop.timeUnit()))
            .put("powerUnit", shop.powerUnit().symbol())
            .put("timeZone", zone())
            .put("start", file.dated() ? file.show(file.origin()) : null)
            .put("currency", shop.tariff().currency())
            .put("prices", prices().orElse(null))
            .put("carbon", carbon().orElse(null))
            .put("demandCharge", demandCharge().orElse(null))
            .removeNulls();
    calendars().forEach(json.putArray("calendars")::add);
    findings.conversions().forEach(json.putArray("conversions")::add);
    findings.ignoredParts().forEach(json.putArray("ignored")::add);
    heldLots().forEach(json.putArray("heldLots")::add);
    return json;
  }

  private static void print(PrintWriter out, String label, List<String> items) {
    if (!items.isEmpty()) {
      int left = items.size() - MOST_LISTED;
      out.printf(
          "  %-9s%s%s%n",
          label + ":",
          String.join("; ", items.subList(0, Math.min(MOST_LISTED, items.size()))),
          left > 0 ? "; and " + left + " more" : "");
    }
  }

  private List<String> calendars() {
    return file.shop().machines().stream()
        .map(Machine::calendar)
        .filter(Objects::nonNull)
        .distinct()
        .map(
            calendar ->
                "%s is open %s h a week, with %d holiday%s"
                    .formatted(
                        calendar.id(),
                        Numbers.plain(
                            DurationUnit.HOURS.fromMillis((double) calendar.weeklyTime())),
                        calendar.closed().size(),
                        calendar.closed().size() == 1 ? "" : "s"))
        .toList();
  }

  private List<String> heldLots() {
    return file.held().stream().map(Lot::id).toList();
  }

  private String zone() {
    return file.shop().zone().equals(ZoneOffset.UTC) ? "UTC" : file.shop().zone().getId();
  }

  private Optional<String> prices() {
    return series(Tariff.Row::price, per(file.shop().powerUnit().energySymbol()));
  }

  private Optional<String> carbon() {
    return series(Tariff.Row::carbon, "kg/" + file.shop().powerUnit().energySymbol());
  }

  private Optional<String> demandCharge() {
    Shop shop = file.shop();
    DemandCharge charge = shop.tariff().demandCharge();
    String power = shop.powerUnit().symbol();
    return charge == null
        ? Optional.empty()
        : Optional.of(
            "%s %s above %s %s, as the mean of %d min"
                .formatted(
                    Numbers.plain(charge.price()),
                    per(power),
                    Numbers.plain(charge.above()),
                    power,
                    charge.window() / 60_000));
  }

  private String per(String unit) {
    String currency = file.shop().tariff().currency();
    return (currency == null ? "per " : currency + "/") + unit;
  }

  /** The range of one figure of the tariff, and the times that its rows speak of. */
  private Optional<String> series(Function<Tariff.Row, @Nullable Double> figure, String unit) {
    List<Tariff.Row> rows =
        file.shop().tariff().rows().stream().filter(row -> figure.apply(row) != null).toList();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics range =
        rows.stream()
            .map(figure)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return Optional.of(
        "%s%s %s, %s"
            .formatted(
                Numbers.plain(range.getMin()),
                range.getMin() == range.getMax() ? "" : " to " + Numbers.plain(range.getMax()),
                unit,
                span(rows)));
  }

  private String span(List<Tariff.Row> rows) {
    List<Tariff.Dated> dated =
        rows.stream()
            .map(Tariff.Row::when)
            .filter(Tariff.Dated.class::isInstance)
            .map(Tariff.Dated.class::cast)
            .toList();
    List<String> parts = new ArrayList<>();
    if (dated.size() < rows.size()) {
      parts.add("by the time of day");
    }
    if (!dated.isEmpty()) {
      long first = dated.stream().mapToLong(Tariff.Dated::from).min().orElseThrow();
      long last =
          dated.stream()
              .mapToLong(row -> requireNonNullElse(row.to(), row.from()))
              .max()
              .orElseThrow();
      parts.add("from " + file.show(first) + (last > first ? " to " + file.show(last) : ""));
    }
    return String.join(" and ", parts);
  }
}
