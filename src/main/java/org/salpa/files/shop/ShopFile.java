package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.SpeltTimes;
import org.salpa.files.json.TimeBase;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.model.DurationUnit;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.SimulationModel;

/**
 * A shop with its lots, as a file states them.
 *
 * @param lots those to be planned
 * @param held those on hold, which no plan has
 * @param origin the instant that time 0 stands for
 * @param dated whether that instant is real, or only a midnight that stands in for a missing {@code
 *     start}
 */
public record ShopFile(
    Shop shop,
    List<Lot> lots,
    List<Lot> held,
    long origin,
    boolean dated,
    SimulationModel simulation) {
  private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");
  private static final LocalDate UNDATED = LocalDate.of(2001, 1, 1);

  public Problem problem() {
    return Problem.of(shop, origin, lots);
  }

  /** A time as the file's author reads it: on the shop's clock, or in time units from time 0. */
  public String show(long time) {
    return dated
        ? LOCAL.format(Instant.ofEpochMilli(time).atZone(shop.zone()))
        : Numbers.plain(shop.timeUnit().fromMillis((double) (time - origin)))
            + " "
            + shop.timeUnit().symbol();
  }

  public Scenario scenario() {
    return new Scenario(shop, lots, origin, simulation.conditions(), simulation);
  }

  /**
   * Reads the tree of a shop file. What it returns is of use only if the findings hold no errors.
   *
   * @param fallbackStart time 0 for a file without {@code start}; null to leave such a file undated
   */
  public static Optional<ShopFile> read(
      JsonNode tree, @Nullable Long fallbackStart, Dates dates, Findings findings) {
    Field root = Field.root(tree, findings);
    DurationUnit unit = ShopReader.timeUnit(root);
    ZoneId zone = zone(root);
    TariffTimes tariff = new TariffTimes(tree);
    tariff.splitBands();
    SpeltTimes.observe(tree, dates);
    tariff.settleClockChanges(dates, zone);
    SpeltTimes spelt = new SpeltTimes(dates, zone);
    Long start =
        root.get("start").isPresent()
            ? Long.valueOf(spelt.instant(root.get("start")))
            : fallbackStart;
    long origin = start == null ? UNDATED.atStartOfDay(zone).toInstant().toEpochMilli() : start;
    TimeBase times = doubtingZones(root, spelt.from(origin, start != null, unit));
    Shop shop = ShopReader.read(root, unit, zone, times).orElse(null);
    if (shop == null) {
      return Optional.empty();
    }
    LotReader reader =
        new LotReader(shop, root.get("dueTime"), new PeriodReader(times, zone), origin);
    List<LotReader.Entry> lots = reader.read(root.get("lots"));
    // Stand-ins for faulty values would only add false causes.
    if (findings.errors().isEmpty()) {
      reader.checkFeasible(lots);
    }
    ShopFile file =
        new ShopFile(
            shop,
            having(LotStatus.OPEN, lots),
            having(LotStatus.HELD, lots),
            origin,
            start != null,
            new SimulationReader(shop).read(root.get("simulation")));
    if (findings.errors().isEmpty()) {
      ShopDoubts.report(file, root.get("stations").items());
    }
    return Optional.of(file);
  }

  /**
   * A file without a {@code timeZone} is local to the offset of its {@code start}, if it has one.
   */
  public static ZoneId zone(Field root) {
    Field start = root.get("start");
    ZoneId ofStart = start.isText() ? Dates.zoneOf(start.text()) : null;
    if (root.get("timeZone").isPresent() || ofStart == null || ofStart.equals(ZoneOffset.UTC)) {
      return ShopReader.zone(root);
    }
    start.converted("the time zone from start, since there is no timeZone");
    return ofStart;
  }

  /** A start that falls back on UTC is hardly meant so beside dates that name another zone. */
  private static TimeBase doubtingZones(Field root, TimeBase times) {
    if (root.get("timeZone").isPresent() || !SpeltTimes.isLocal(root.get("start"))) {
      return times;
    }
    return field -> {
      ZoneId named = field.isText() ? Dates.zoneOf(field.text()) : null;
      if (named != null && !named.equals(ZoneOffset.UTC)) {
        field.warn("this time names its zone, but start is taken as UTC; set the shop's timeZone");
      }
      return times.time(field);
    };
  }

  private static List<Lot> having(LotStatus status, List<LotReader.Entry> lots) {
    return lots.stream().filter(lot -> lot.status() == status).map(LotReader.Entry::lot).toList();
  }
}
