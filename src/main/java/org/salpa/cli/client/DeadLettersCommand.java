package org.salpa.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.PlanLine;
import org.salpa.files.log.EventLog;
import org.salpa.files.log.TopicMapping;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.MesRecords;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.client.Subscriber;
import org.salpa.stream.config.MesTopics;
import org.salpa.stream.task.DeadLetter;
import org.salpa.wire.Topic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dead-letters",
    description =
        "List the inputs that could not be used, with the reasons. --resend sends them again.")
public final class DeadLettersCommand extends Subcommand {
  private static final int PREVIEW_BYTES = 160;

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "Only the dead letters whose reason contains this text.")
  private String reason = "";

  @Option(
      names = "--id",
      paramLabel = "ID",
      split = ",",
      description = "Only the dead letters with these ids, such as 0:12.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = "--resend",
      description =
          "Send the listed dead letters to their topics again. An event that has been applied since then is ignored as a duplicate.")
  private boolean resend;

  @Mixin private ClusterOptions options = new ClusterOptions();

  private Map<String, TopicMapping> mappings = Map.of();
  private @Nullable MesRecords mesRecords;
  private final Set<String> foundIds = new HashSet<>();
  private int listed;
  private int resent;

  @Override
  protected void run() throws IOException {
    Cluster cluster = options.connect(err());
    mappings = resend ? MesTopics.mappings(cluster.settings()) : Map.of();
    mesRecords = new MesRecords(cluster);
    // What is resent may come back at once, and must not be resent in turn.
    long began = System.currentTimeMillis();
    try (Subscriber subscriber = new Subscriber(cluster, List.of(Topic.DEAD_LETTERS));
        Publisher publisher = new Publisher(cluster)) {
      while (!subscriber.isCaughtUp()) {
        for (Subscriber.Received received : subscriber.poll(Duration.ofMillis(200))) {
          if (received.raw().timestamp() <= began) {
            handle(DeadLetter.of(received.raw()), cluster, publisher);
          }
        }
      }
      publisher.flush();
    }
    for (String id : ids) {
      warnIf(!foundIds.contains(id), "no dead letter has the id " + id + "; an id looks like 0:12");
    }
    out()
        .println(
            listed
                + (listed == 1 ? " dead letter" : " dead letters")
                + (resend ? ", " + resent + " resent" : ""));
  }

  private void handle(DeadLetter letter, Cluster cluster, Publisher publisher) throws IOException {
    String id = letter.record().partition() + ":" + letter.record().offset();
    if (ids.contains(id)) {
      foundIds.add(id);
    }
    if (!letter.reason().contains(reason) || !(ids.isEmpty() || ids.contains(id))) {
      return;
    }
    listed++;
    byte[] value = requireNonNullElse(letter.record().value(), new byte[0]);
    out()
        .printf(
            "%s  %s  from %s, partition %s, offset %s%n    %s%n    %s%n",
            id,
            Instant.ofEpochMilli(letter.record().timestamp()),
            PlanLine.printable(letter.topic()),
            letter.partition(),
            letter.offset(),
            PlanLine.printable(letter.reason()),
            PlanLine.printable(new String(value, 0, Math.min(value.length, PREVIEW_BYTES), UTF_8)));
    if (resend) {
      try {
        resend(letter, cluster, publisher);
        resent++;
      } catch (InvalidInputException e) {
        out().println("    not resent: " + PlanLine.printable(String.valueOf(e.getMessage())));
      }
    }
  }

  /** Others read the MES's own topics too, so their records are mapped here and sent as events. */
  private void resend(DeadLetter letter, Cluster cluster, Publisher publisher) throws IOException {
    require(!letter.truncated(), "it was cut to fit the dead-letter topic");
    if (cluster.topics().find(letter.topic()).filter(Topic.INPUTS::contains).isPresent()) {
      publisher.send(letter.original());
      return;
    }
    TopicMapping mapping = mappings.get(letter.topic());
    require(
        mapping != null, "it did not come from an input topic, or from one that mes.topics names");
    EventLog.Event event =
        requireNonNull(mesRecords)
            .event(letter.topic(), letter.record(), requireNonNull(mapping))
            .orElseThrow(() -> new InvalidInputException("its mapping skips it"));
    publisher.send(Topic.of(event.kind()), event.json());
  }
}
