package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

class MovesTest {
  @Test
  void aShiftInTimeOrANewOperationIsNoMove() {
    assertThat(Moves.between(on("M", "a", "b"), on("M", "new", "a", "b"))).isEmpty();
  }

  @Test
  void onlyTheOvertakerHasMoved() {
    assertThat(Moves.between(on("M", "a", "b", "c", "d"), on("M", "d", "a", "b", "c")))
        .containsExactly(new StepId("d", 1));
  }

  @Test
  void aReversalMovesAllButOne() {
    assertThat(Moves.between(on("M", "a", "b", "c", "d"), on("M", "d", "c", "b", "a"))).hasSize(3);
  }

  @Test
  void anotherMachineIsAMove() {
    assertThat(Moves.between(on("M", "a", "b"), on("N", "a"))).containsExactly(new StepId("a", 1));
  }

  private static List<Operation> on(String machine, String... lots) {
    return IntStream.range(0, lots.length)
        .mapToObj(i -> new Operation(lots[i], 1, machine, i, i + 1))
        .toList();
  }
}
