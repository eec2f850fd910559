package org.salpa.stream.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;
import org.salpa.wire.Topic;

/**
 * The first release ignored the fields of a fab, so its rows may hold anything under their names.
 */
class StoredEventTest {
  @Test
  void anArrivalWithFieldsThatMeantSomethingElseOpensAsBefore() {
    FloorEvent event =
        restore(
            Topic.LOT_EVENTS,
            "{'eventId':'e','shopId':'s','lotId':'L','type':'ARRIVED','time':1772438400000,'quantity':'25 wafers','steps':[{'station':'A','duration':2,'batch':'B-17','Interval':'weekly'}]}");

    assertThat(((LotReport) event).details())
        .returns(null, LotReport.Details::quantity)
        .returns(List.of(Step.at("A", 120_000)), LotReport.Details::steps);
  }

  @Test
  void soDoesAModel() {
    FloorEvent event =
        restore(
            Topic.SHOP_MODELS,
            "{'shopId':'s','stations':[{'id':'A','machines':[{'id':'M','capacity':0.85}]}],'routes':[{'id':'r','steps':[{'station':'A','duration':2,'resources':['operator']}]}]}");

    Shop shop = ((ModelChange) event).shop();
    assertThat(shop.machines()).containsExactly(new Machine("M", PowerRating.NONE, List.of()));
    assertThat(shop.routes().get(0).steps()).containsExactly(Step.at("A", 120_000));
  }

  @Test
  void aModelPastALaterLimitStillOpensWhole() {
    String rows =
        IntStream.range(0, 1_440)
            .mapToObj(
                minute ->
                    "{'from':'%s','price':1}".formatted(LocalTime.ofSecondOfDay(60L * minute)))
            .collect(Collectors.joining(","));

    FloorEvent event =
        restore(
            Topic.SHOP_MODELS,
            "{'shopId':'s','stations':[{'id':'A','machines':1}],'tariff':[" + rows + "]}");

    assertThat(((ModelChange) event).shop().tariff().rows()).hasSize(1_440);
  }

  private static FloorEvent restore(Topic topic, String json) {
    byte[] row =
        Packing.pack(
            out -> {
              out.writeUTF(topic.name());
              out.writeUTF("MINUTES");
              out.writeUTF("Z");
              out.writeLong(0);
              out.writeLong(0);
              out.write(json.replace('\'', '"').getBytes(UTF_8));
            });
    row[0] = 1;
    return StoredEvent.restore(row);
  }
}
