package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HoldsTest {
  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void arrive() {
    shop.arrive("x", 0);
  }

  @Test
  void aLotIsHeldUntilEachOfItsHoldsIsResumed() {
    shop.send("x", "HELD", 1, "'holdId':'h1','reason':'SPC'");
    shop.send("x", "HELD", 2, "'holdId':'h2','reason':'SPC'");
    shop.send("x", "HELD", 3, "'holdId':'h2','reason':'SPC'");
    assertThat(hold()).isEqualTo("held: SPC, SPC");

    shop.send("x", "RESUMED", 4, "'holdId':'h2'");
    assertThat(hold()).isEqualTo("held: SPC");

    shop.send("x", "RESUMED", 5, "'holdId':'h1'");
    assertThat(hold()).isNull();
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aResumeWithoutAnIdEndsTheHoldWithItsReasonOrElseAll() {
    Stream.of("SPC", "CUSTOMER", "RUN CARD")
        .forEach(reason -> shop.send("x", "HELD", 1, "'reason':'" + reason + "'"));

    shop.send("x", "RESUMED", 2, "'reason':'SPC'");
    assertThat(hold()).isEqualTo("held: CUSTOMER, RUN CARD");

    shop.send("x", "RESUMED", 3, "'reason':'checked by QA'");
    assertThat(hold()).isNull();
    assertThat(shop.doubts()).containsExactly("UNCLEAR_HOLD x");

    shop.start("x", 1, "A-1", 4);
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aResumeOfAHoldThatItLacksLeavesItHeld() {
    shop.send("x", "HELD", 1, "'holdId':'h1'");
    shop.send("x", "RESUMED", 2, "'holdId':'h7'");

    assertThat(hold()).isEqualTo("held: h1");
    assertThat(shop.doubts()).containsExactly("UNCLEAR_HOLD x");
  }

  @Test
  void holdsOutlastTheRetentionAndAnOldRepeatBringsNoneBack() {
    shop.send("x", "HELD", 1, "'reason':'OLD'");
    shop.send("x", "RESUMED", 2, "'reason':'OLD'");
    shop.send("x", "HELD", 3, "'reason':'SPC'");
    shop.send("x", "HELD", 4, "'reason':'CUSTOMER'");
    shop.passTimeTo(3000);
    shop.restart();

    shop.send("x", "HELD", 1, "'reason':'OLD'");
    shop.send("x", "RESUMED", 3001, "'reason':'CUSTOMER'");

    assertThat(hold()).isEqualTo("held: SPC");
  }

  @Test
  void aHeldLotThatStartsIsInDoubtUntilItIsResumed() {
    shop.send("x", "HELD", 1, "");
    shop.start("x", 1, "A-1", 2);
    assertThat(shop.doubts()).containsExactly("HELD_LOT_MOVED x");
    assertThat(shop.stationsLeft("x")).isEqualTo("A");

    shop.send("x", "RESUMED", 3, "");
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aHeldLotMayFinishItsRunButNoOther() {
    shop.arrive("y", 0);
    shop.start("x", 1, "A-1", 0);
    Stream.of("x", "y").forEach(lot -> shop.send(lot, "HELD", 1, ""));
    shop.finish("x", 1, "A-1", 10);
    shop.finish("y", 1, "A-2", 10);

    assertThat(shop.doubts()).containsExactly("HELD_LOT_MOVED y");
  }

  @Test
  void aScrappedLotThatStartsIsInDoubtUntilItsSnapshotComes() {
    shop.send("x", "SCRAPPED", 1, "");
    shop.start("x", 1, "A-1", 2);
    assertThat(shop.doubts()).containsExactly("ENDED_LOT_MOVED x");

    shop.send("x", "SNAPSHOT", 3, "'route':'r','machineId':'A-1'");
    assertThat(shop.doubts()).isEmpty();
    assertThat(shop.stationsLeft("x")).isEqualTo("A B");
  }

  private String hold() {
    return shop.snapshot().unplanned().get("x");
  }
}
