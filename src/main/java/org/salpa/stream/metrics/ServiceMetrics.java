package org.salpa.stream.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.replan.Cause;
import org.salpa.wire.Topic;

/** The meters that the topology feeds. No label names a lot. */
public final class ServiceMetrics {
  private static final Duration[] BUCKETS =
      LongStream.of(25, 50, 100, 150, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record EventKey(Topic topic, String type, String outcome) {}

  private final MeterRegistry registry;
  private final Map<EventKey, Counter> events = new ConcurrentHashMap<>();
  private final AtomicInteger parked = new AtomicInteger();
  private final Timer solveTime;
  private final Counter evaluations;

  public ServiceMetrics(MeterRegistry registry) {
    this.registry = registry;
    solveTime =
        Timer.builder("salpa.solve")
            .description("Time spent in searches")
            .serviceLevelObjectives(BUCKETS)
            .register(registry);
    evaluations =
        Counter.builder("salpa.evaluations")
            .description("Plans that searches have tried")
            .register(registry);
    io.micrometer.core.instrument.Gauge.builder("salpa.parked.records", parked::get)
        .description("Inputs that wait for their schema")
        .register(registry);
    // An alert on a rise needs the counter to exist before its first step.
    Topic.INPUTS.forEach(this::deadLetters);
  }

  public void event(Topic topic, FloorEvent event, Verdict.Kind verdict) {
    String outcome =
        switch (verdict) {
          case APPLIED -> "applied";
          case SUPERSEDED -> "dropped";
          case AWAITS_MODEL, AWAITS_ARRIVAL, UNKNOWN_NAME -> "waiting";
          case REFUSED -> "refused";
        };
    event(topic, typeOf(event), outcome);
  }

  public void event(Topic topic, String type, String outcome) {
    events
        .computeIfAbsent(
            new EventKey(topic, type, outcome),
            key ->
                Counter.builder("salpa.events")
                    .description("Inputs by type and outcome")
                    .tags("topic", topic.suffix(), "type", type, "outcome", outcome)
                    .register(registry))
        .increment();
  }

  public void deadLettered(Topic topic) {
    deadLetters(topic).increment();
  }

  public int parked() {
    return parked.get();
  }

  public void parked(int change) {
    parked.addAndGet(change);
  }

  public void published(Cause cause, long millis) {
    Timer.builder("salpa.plan.latency")
        .description("Time from an event's processing to its plan")
        .tag("cause", cause.name())
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record(Duration.ofMillis(millis));
  }

  public void searched(Duration time, long tried) {
    solveTime.record(time);
    evaluations.increment((double) tried);
  }

  public void failure(String shopId, String kind) {
    failures(shopId, kind).increment();
  }

  public void invalidPlan(String shopId) {
    invalidPlans(shopId).increment();
  }

  public ShopGauges forShop(String shopId, long wallTime) {
    List<Meter> failures =
        Stream.<Meter>concat(
                Stream.of("repair", "search", "hang", "chore").map(kind -> failures(shopId, kind)),
                Stream.of(invalidPlans(shopId)))
            .toList();
    return new ShopGauges(registry, shopId, failures, wallTime);
  }

  private Counter failures(String shopId, String kind) {
    return Counter.builder("salpa.solver.failures")
        .description("Repairs, searches and chores that threw or hung")
        .tags("shop", shopId, "kind", kind)
        .register(registry);
  }

  private Counter invalidPlans(String shopId) {
    return Counter.builder("salpa.invalid.plans")
        .description("Plans that failed the check, and were not published")
        .tag("shop", shopId)
        .register(registry);
  }

  private Counter deadLetters(Topic topic) {
    return Counter.builder("salpa.dead.letters")
        .description("Inputs sent to the dead-letter topic")
        .tag("topic", topic.suffix())
        .register(registry);
  }

  private static String typeOf(FloorEvent event) {
    if (event instanceof LotReport report) {
      return report.type().name();
    }
    if (event instanceof Instruction instruction) {
      return instruction.type();
    }
    if (event instanceof MachineReport report) {
      return report.state().name();
    }
    return event instanceof MeterReport ? "READING" : "MODEL";
  }
}
