package org.salpa.bench.peers.timefold;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.peers.PlainShop.Task;

/**
 * The times that follow from an order of turns. It keeps the shop's state at checkpoints, so that a
 * changed order is decoded only from the change until the state is again what it was. Immutable.
 */
final class TurnDecoding {
  private final PlainShop shop;
  private final Task[] tasks;
  private final int[] lotOfTurn;

  /** Copying a state costs about as much as decoding a tenth of this many turns. */
  private final int stride;

  /**
   * The state before every {@link #stride} turns, and at the end: when each machine is free, when
   * each lot is ready, and each lot's next task.
   */
  private final long[][] checkpoints;

  private final int readyAt;
  private final int nextTask;

  TurnDecoding(PlainShop shop, int[] lotOfTurn) {
    this.shop = shop;
    this.lotOfTurn = lotOfTurn;
    tasks = shop.tasks().toArray(Task[]::new);
    stride = 2 * shop.lots();
    readyAt = shop.machines();
    nextTask = readyAt + shop.lots();
    checkpoints = new long[(lotOfTurn.length + stride - 1) / stride + 1][];
    checkpoints[0] = new long[nextTask + shop.lots()];
    shop.tasks().stream()
        .filter(Task::isFirst)
        .forEach(task -> checkpoints[0][nextTask + task.lot()] = task.index());
    decode(0, lotOfTurn.length);
  }

  /** Decodes an order that differs little from an earlier one. */
  TurnDecoding(TurnDecoding earlier, int[] lotOfTurn) {
    this.lotOfTurn = lotOfTurn;
    shop = earlier.shop;
    tasks = earlier.tasks;
    stride = earlier.stride;
    readyAt = earlier.readyAt;
    nextTask = earlier.nextTask;
    checkpoints = earlier.checkpoints.clone();
    decode(earlier.firstChange(lotOfTurn), earlier.endOfChange(lotOfTurn));
  }

  /** How many turns lie between the first and the last that differ in the other order. */
  int distanceTo(int[] other) {
    return Math.max(0, endOfChange(other) - firstChange(other));
  }

  long completion(int lot) {
    return checkpoints[checkpoints.length - 1][readyAt + lot];
  }

  /** By task. */
  long[] starts() {
    long[] starts = new long[tasks.length];
    long[] state = checkpoints[0].clone();
    for (int lot : lotOfTurn) {
      Task task = takeTurn(lot, state);
      starts[task.index()] = state[readyAt + lot] - task.duration();
    }
    return starts;
  }

  private void decode(int firstChange, int endOfChange) {
    for (int point = firstChange / stride; point + 1 < checkpoints.length; point++) {
      long[] state = checkpoints[point].clone();
      int end = Math.min(lotOfTurn.length, (point + 1) * stride);
      for (int turn = point * stride; turn < end; turn++) {
        takeTurn(lotOfTurn[turn], state);
      }
      if (end >= endOfChange && Arrays.equals(state, checkpoints[point + 1])) {
        return;
      }
      checkpoints[point + 1] = state;
    }
  }

  @CanIgnoreReturnValue
  private Task takeTurn(int lot, long[] state) {
    Task task = tasks[(int) state[nextTask + lot]++];
    int machine = shop.bestFit(task.station(), state, state[readyAt + lot]);
    state[machine] = Math.max(state[readyAt + lot], state[machine]) + task.duration();
    state[readyAt + lot] = state[machine];
    return task;
  }

  private int firstChange(int[] other) {
    int first = Arrays.mismatch(lotOfTurn, other);
    return first < 0 ? other.length : first;
  }

  private int endOfChange(int[] other) {
    int end = other.length;
    while (end > 0 && lotOfTurn[end - 1] == other[end - 1]) {
      end--;
    }
    return end;
  }
}
