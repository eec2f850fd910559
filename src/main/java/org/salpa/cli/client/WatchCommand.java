package org.salpa.cli.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.Schedule;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.PlanLine;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Subscriber;
import org.salpa.wire.Topic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "watch",
    description = "Print each shop's current plan in one line, and then every new plan.")
public final class WatchCommand extends Subcommand {
  @Option(names = "--shop", paramLabel = "ID", description = "Only this shop.")
  private @Nullable String shopId;

  @Option(names = "--count", paramLabel = "N", description = "Stop after N plans.")
  private long count = Long.MAX_VALUE;

  @Mixin private ClusterOptions options = new ClusterOptions();

  @Override
  protected void run() throws IOException {
    require(count >= 1, "--count must be at least 1, but is " + count);
    try (Lifetime lifetime = new Lifetime()) {
      Cluster cluster = options.connect(err());
      lifetime.untilStopped(
          () -> follow(lifetime.keep(new Subscriber(cluster, List.of(Topic.SCHEDULES)))));
    }
  }

  private void follow(Subscriber subscriber) throws IOException {
    Map<String, Schedule> current = new TreeMap<>();
    while (!subscriber.isCaughtUp()) {
      poll(subscriber).forEach(plan -> current.put(plan.getShopId().toString(), plan));
    }
    List<Schedule> plans = wanted(current.values());
    if (plans.isEmpty()) {
      err().println(PlanLine.printable(waitingMessage(current.keySet())));
    }
    for (long left = count; ; plans = wanted(poll(subscriber))) {
      plans.stream().limit(left).forEach(plan -> out().println(PlanLine.of(plan)));
      left -= plans.size();
      if (left <= 0 || out().checkError()) {
        return;
      }
    }
  }

  private List<Schedule> poll(Subscriber subscriber) throws IOException {
    return subscriber.poll(Duration.ofMillis(200)).stream()
        .map(Subscriber.Received::value)
        .filter(Schedule.class::isInstance)
        .map(Schedule.class::cast)
        .toList();
  }

  private List<Schedule> wanted(Collection<Schedule> plans) {
    return plans.stream()
        .filter(plan -> shopId == null || shopId.contentEquals(plan.getShopId()))
        .toList();
  }

  private String waitingMessage(Collection<String> plannedShops) {
    return "Waiting for the first plan"
        + (shopId == null ? "." : " of shop " + shopId + ".")
        + (plannedShops.isEmpty() ? "" : " Shops with a plan: " + String.join(", ", plannedShops));
  }
}
