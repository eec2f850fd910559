package org.salpa.stream.metrics;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.warning.Warning;
import org.salpa.model.plan.Objectives;
import org.salpa.replan.Publication;

/** One shop's gauges, which exist for as long as this instance owns the shop. */
public final class ShopGauges {
  private static final double MILLIS_PER_SECOND = 1_000;

  private final MeterRegistry registry;
  private final String shopId;
  private final List<Meter> meters;
  private volatile @Nullable Objectives objectives;
  private volatile long publishedAt;
  private volatile int unplanned;
  private volatile int wip;
  private volatile int stored;
  private volatile int waiting;
  private volatile boolean setAside;
  private final Map<Warning.Kind, AtomicInteger> warnings = new EnumMap<>(Warning.Kind.class);

  ShopGauges(MeterRegistry registry, String shopId, List<Meter> others, long wallTime) {
    this.registry = registry;
    this.shopId = shopId;
    meters = new ArrayList<>(others);
    publishedAt = wallTime;
    gauge(
        "salpa.plan.age.seconds",
        "Time since the last plan, or since this instance took the shop",
        () -> (double) (System.currentTimeMillis() - publishedAt) / MILLIS_PER_SECOND);
    gauge("salpa.set.aside", "1 while the shop cannot be planned", () -> setAside ? 1 : 0);
    gauge("salpa.wip.lots", "Lots in process", () -> wip);
    gauge("salpa.unplanned.lots", "Lots that the plan leaves out", () -> unplanned);
    gauge("salpa.waiting.events", "Events that wait for a model or an arrival", () -> waiting);
    gauge("salpa.stored.events", "Events that the floor's state rests on", () -> stored);
    objective(
        "salpa.plan.makespan.seconds",
        "The plan's makespan",
        plan -> (double) plan.makespan() / MILLIS_PER_SECOND);
    objective(
        "salpa.plan.tardiness.seconds",
        "The plan's weighted tardiness",
        plan -> plan.totalTardiness() / MILLIS_PER_SECOND);
    objective("salpa.plan.energy", "The plan's energy, in the shop's unit", Objectives::energy);
    objective(
        "salpa.plan.energy.cost",
        "The cost of the plan's energy",
        plan -> requireNonNullElse(plan.energyCost(), Double.NaN));
  }

  public void published(Publication publication, long wallTime) {
    objectives = publication.plan().objectives();
    publishedAt = wallTime;
    unplanned = publication.snapshot().unplanned().size();
    wip = publication.snapshot().wip();
  }

  public void floor(int lots, int events) {
    wip = lots;
    stored = events;
  }

  public void setAside(boolean isSetAside) {
    setAside = isSetAside;
  }

  public void waiting(int events) {
    waiting = events;
  }

  /** A kind gets its gauge when it first comes up. */
  public void warnings(List<Warning> all) {
    Map<Warning.Kind, Long> counts =
        all.stream().collect(Collectors.groupingBy(Warning::kind, Collectors.counting()));
    counts.keySet().forEach(kind -> warnings.computeIfAbsent(kind, this::warningGauge));
    warnings.forEach((kind, gauge) -> gauge.set(counts.getOrDefault(kind, 0L).intValue()));
  }

  private AtomicInteger warningGauge(Warning.Kind kind) {
    AtomicInteger count = new AtomicInteger();
    meters.add(
        Gauge.builder("salpa.warnings", count::get)
            .description("What the shop has accepted but doubts")
            .tags("shop", shopId, "kind", kind.name())
            .register(registry));
    return count;
  }

  public void close() {
    meters.forEach(registry::remove);
  }

  private void objective(String name, String description, ToDoubleFunction<Objectives> figure) {
    gauge(
        name,
        description,
        () -> Optional.ofNullable(objectives).map(figure::applyAsDouble).orElse(Double.NaN));
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    meters.add(
        Gauge.builder(name, value).description(description).tag("shop", shopId).register(registry));
  }
}
