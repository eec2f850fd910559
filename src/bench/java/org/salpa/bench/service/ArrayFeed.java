package org.salpa.bench.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.salpa.files.event.EventWriter;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Line;
import org.salpa.simulation.Rule;
import org.salpa.stream.client.Publisher;
import org.salpa.wire.Topic;

/**
 * The events of an array line that runs by a dispatch rule, and so keeps departing from any plan.
 */
final class ArrayFeed {
  private final String shopId;
  private final List<FloorEvent> unsent = new ArrayList<>();
  private final Line line;

  private final boolean asRows;

  /** As rows, all but the model go to the topic of a {@link MesTable}. */
  ArrayFeed(String shopId, long start, boolean asRows) {
    this.asRows = asRows;
    this.shopId = shopId;
    line = new Line(ArrayLine.scenario(start), shopId.hashCode(), unsent::add);
    line.follow(Rule.usual(Rule.Kind.ATC));
  }

  /** Sends all that happens up to this time, and returns how many events that was. */
  int sendUntil(long time, Publisher publisher) throws IOException {
    line.advanceTo(time);
    for (FloorEvent event : unsent) {
      ObjectNode json =
          EventWriter.write(shopId, event, DurationUnit.MINUTES).put("shopId", shopId);
      if (asRows && !(event instanceof ModelChange)) {
        publisher.send(MesTable.row(json));
      } else {
        publisher.send(Topic.of(event), json);
      }
    }
    int sent = unsent.size();
    unsent.clear();
    return sent;
  }
}
