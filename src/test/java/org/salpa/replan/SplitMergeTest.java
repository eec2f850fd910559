package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.salpa.replan.SmallShop.at;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.floor.Verdict;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.testing.Plans;

class SplitMergeTest {
  private static final String TWO =
      "'children':[{'lotId':'c','quantity':5},{'lotId':'d','quantity':7}]";

  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void arrive() {
    shop.send("p", "ARRIVED", 0, "'route':'r','quantity':25,'weight':3,'due':" + at(90));
  }

  @Test
  void childrenTakeTheirPiecesAndThePlaceDueDateAndWeightOfThatMoment() {
    shop.send("p", "SPLIT", 12, TWO);
    shop.finish("p", 1, "A-1", 10);
    shop.send("p", "UPDATED", 13, "'weight':9");
    shop.start("p", 2, "B-1", 14);

    assertThat(Plans.byLot(shop.repair().plan()).get("c"))
        .extracting(Operation::step)
        .containsExactly(2);
    assertThat(Stream.of("p", "c", "d").map(shop::lot))
        .extracting(Lot::quantity, Lot::weight, Lot::due)
        .containsExactly(tuple(13, 9.0, at(90)), tuple(5, 3.0, at(90)), tuple(7, 3.0, at(90)));
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aMergeEndsTheLotAndGivesItsPiecesOnce() {
    shop.send("p", "SPLIT", 1, TWO);
    shop.send("c", "UPDATED", 2, "'quantity':4");
    shop.send("c", "MERGED", 3, "'into':'p'");
    shop.send("c", "MERGED", 4, "'into':'p'");

    assertThat(shop.snapshot().problem().lots())
        .extracting(Lot::id, Lot::quantity)
        .containsExactly(tuple("d", 7), tuple("p", 17));
  }

  @Test
  void aChildsIdMayBeUsedAgain() {
    shop.send("p", "SPLIT", 1, "'children':[{'lotId':'c','quantity':5}]");
    shop.send("c", "MERGED", 2, "'into':'p'");
    shop.send("p", "SPLIT", 3, "'children':[{'lotId':'c','quantity':2}]");

    assertThat(Stream.of("p", "c").map(shop::lot)).extracting(Lot::quantity).containsExactly(23, 2);
  }

  @Test
  void aQuantityStatedWithASplitIsTheOneAfterIt() {
    shop.send("p", "UPDATED", 1, "'quantity':13");
    shop.send("p", "SPLIT", 1, TWO);

    assertThat(shop.lot("p").quantity()).isEqualTo(13);
  }

  @Test
  void aLotThatGivesAwayEveryPieceLeaves() {
    shop.send("p", "SPLIT", 1, "'children':[{'lotId':'c','quantity':25}]");

    assertThat(shop.snapshot().problem().lots()).extracting(Lot::id).containsExactly("c");
  }

  @Test
  void aSplitOfMoreThanItHasOrOfAHeldLotIsInDoubt() {
    shop.send("p", "HELD", 1, "");
    shop.send("p", "SPLIT", 2, "'children':[{'lotId':'c','quantity':30}]");

    assertThat(shop.doubts()).containsExactly("UNCLEAR_SPLIT c", "UNCLEAR_SPLIT p");
  }

  @Test
  void aChildOutlivesItsParentAndAFinishedOneStaysFinished() {
    shop.finish("p", 1, "A-1", 10);
    shop.send("p", "SPLIT", 11, TWO);
    shop.finish("p", 2, "B-1", 40);
    shop.finish("d", 2, "B-1", 60);
    shop.passTimeTo(3000);
    shop.restart();
    assertThat(shop.snapshot().problem().lots())
        .extracting(Lot::id, Lot::nextStep, Lot::quantity, Lot::weight)
        .containsExactly(tuple("c", 2, 5, 3.0));

    shop.finish("c", 2, "B-1", 3001);
    shop.passTimeTo(6000);
    shop.restart();
    assertThat(shop.replanner.floor().lots().all()).isEmpty();
  }

  @Test
  void aMergeWaitsForTheLotThatItGoesInto() {
    assertThat(shop.send("p", "MERGED", 1, "'into':'q'"))
        .isEqualTo(new Verdict(Verdict.Kind.AWAITS_ARRIVAL, "into: lot q has not arrived", "q"));
  }
}
