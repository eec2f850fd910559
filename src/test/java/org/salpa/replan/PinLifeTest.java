package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;

/** A pin is for one pass of one lot through its step. Here x is pinned to A-2, which is broken. */
class PinLifeTest {
  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void pinToABrokenMachine() {
    shop.arrive("x", 0);
    shop.pin("x", 1, "A-2", null);
    shop.down("A-2", 1, 5_000);
    assertThat(firstMachine()).isEqualTo("A-2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ARRIVED", "SNAPSHOT"})
  void aNewLotWithItsIdIsFree(String type) {
    shop.report(LotReport.Type.SCRAPPED, "x", 2, "broken");
    shop.send("x", type, 3, "'route':'r'");

    assertFree(3);
  }

  @Test
  void aChildWithItsIdIsFree() {
    shop.send("parent", "ARRIVED", 2, "'route':'r','quantity':2");
    shop.send("parent", "SPLIT", 3, "'children':[{'lotId':'x','quantity':1}]");

    assertFree(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type':'FINISHED','step':1,'machineId':'A-1'",
        "'type':'SKIPPED','step':1",
        "'type':'STARTED','step':2,'machineId':'B-1'"
      })
  void aReworkIsFree(String past) {
    shop.send(10, "'lotId':'x'," + past);
    shop.send("x", "REWORKED", 11, "'step':1");

    assertFree(11);
  }

  @Test
  void anAbortedRunIsStillPinned() {
    shop.start("x", 1, "A-1", 2);
    shop.work(LotReport.Type.ABORTED, "x", 1, "A-1", 3);

    assertThat(firstMachine()).isEqualTo("A-2");
  }

  private void assertFree(double minute) {
    assertThat(firstMachine()).isEqualTo("A-1");
    shop.passTimeTo(minute + 2_000);
    shop.restart();
    assertThat(shop.snapshot().problem().pins()).isEmpty();
  }

  private String firstMachine() {
    shop.command(new Instruction.Replan(), 0);
    return SmallShop.find(shop.repair(), "x", 1).machineId();
  }
}
