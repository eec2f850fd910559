package org.salpa.model.plan;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/**
 * A plan's operations, earliest first. They are packed into one array, because a fab's plan has
 * half a million and reading it waits mostly for memory. Rows lie in about the order of their
 * starts, and an index lists them lot by lot, in step order. Lots and machines are numbered by this
 * table alone.
 */
public final class OperationTable extends AbstractList<Operation> implements RandomAccess {
  // A row is three longs: its start, its end, and the rest as these fields of bits.
  private static final int WIDTH = 3;
  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  private final List<String> lotIds;
  private final Map<String, Integer> lotNumbers = new HashMap<>();
  private final List<String> machineIds;
  private final long[] cells;
  private final int[] byStart;

  // An entry of the index holds a step in its high half, and that step's row in its low half.
  private final long[] index;
  private final int[] firstEntry;

  private OperationTable(Builder rows, int[] byStart) {
    lotIds = List.copyOf(rows.lotIds);
    lotIds.forEach(id -> lotNumbers.put(id, lotNumbers.size()));
    machineIds = rows.machineIds;
    cells = rows.cells;
    index = rows.index;
    firstEntry = rows.firstEntry.add(byStart.length).build().toArray();
    this.byStart = byStart;
  }

  /** The same operations as a table. Those that start together keep their order. */
  public static OperationTable of(List<Operation> operations) {
    if (operations instanceof OperationTable table) {
      return table;
    }
    List<Operation> sorted =
        operations.stream().sorted(Comparator.comparingLong(Operation::start)).toList();
    Map<String, Integer> machineNumbers = new LinkedHashMap<>();
    Map<String, List<Integer>> byLot = new LinkedHashMap<>();
    for (int i = 0; i < sorted.size(); i++) {
      machineNumbers.putIfAbsent(sorted.get(i).machineId(), machineNumbers.size());
      byLot.computeIfAbsent(sorted.get(i).lotId(), id -> new ArrayList<>()).add(i);
    }
    Builder rows = new Builder(List.copyOf(machineNumbers.keySet()), sorted.size());
    int[] lotOf = new int[sorted.size()];
    int[] entryOf = new int[sorted.size()];
    byLot.forEach(
        (id, positions) -> {
          int lot = rows.lotCount();
          int entry = rows.addLot(id, positions.size());
          positions.sort(Comparator.comparingInt(i -> sorted.get(i).step()));
          for (int i : positions) {
            lotOf[i] = lot;
            entryOf[i] = entry++;
          }
        });
    for (int i = 0; i < sorted.size(); i++) {
      Operation each = sorted.get(i);
      rows.add(
          entryOf[i],
          lotOf[i],
          each.step(),
          requireNonNull(machineNumbers.get(each.machineId())),
          each.start(),
          each.end(),
          each.deferred());
    }
    return rows.build(IntStream.range(0, sorted.size()).toArray());
  }

  @Override
  public int size() {
    return byStart.length;
  }

  @Override
  public Operation get(int index) {
    return inRow(byStart[index]);
  }

  /** The row of the operation at this index of the list. */
  public int rowAt(int index) {
    return byStart[index];
  }

  public Operation inRow(int row) {
    return operation(cells, row, lotIds, machineIds);
  }

  public List<String> lotIds() {
    return lotIds;
  }

  /** The lot's number, or -1 if it has no row. */
  public int numberOf(String lotId) {
    return lotNumbers.getOrDefault(lotId, -1);
  }

  public @Nullable Operation find(StepId id) {
    int number = numberOf(id.lotId());
    int row = number < 0 ? -1 : rowOf(number, id.step());
    return row < 0 ? null : inRow(row);
  }

  /** The row of a lot's step, or -1. */
  public int rowOf(int lotNumber, int step) {
    int end = firstEntry[lotNumber + 1];
    int found = Arrays.binarySearch(index, firstEntry[lotNumber], end, (long) step << Integer.SIZE);
    int entry = found < 0 ? -found - 1 : found;
    return entry < end && stepIn(entry) == step ? rowIn(entry) : -1;
  }

  /** As {@link #rowOf}, but the latest row of a step that is listed more than once. */
  public int lastRowOf(int lotNumber, int step) {
    int first = firstEntry[lotNumber];
    long pastItsRows = ((long) step << Integer.SIZE) | Integer.MAX_VALUE;
    int entry = -Arrays.binarySearch(index, first, firstEntry[lotNumber + 1], pastItsRows) - 2;
    return entry >= first && stepIn(entry) == step ? rowIn(entry) : -1;
  }

  /** When the lot with this number ends its last operation. */
  public long completion(int lotNumber) {
    return end(rowIn(firstEntry[lotNumber + 1] - 1));
  }

  /** The problem's lots by this table's numbers. */
  public Lot[] lotsIn(Problem problem) {
    return lotIds.stream().map(problem.lotsById()::get).toArray(Lot[]::new);
  }

  public List<String> machineIds() {
    return machineIds;
  }

  /** A lot's entries in the index run from its first up to that of the next lot number. */
  public int firstEntry(int lotNumber) {
    return firstEntry[lotNumber];
  }

  public int stepIn(int entry) {
    return (int) (index[entry] >>> Integer.SIZE);
  }

  public int rowIn(int entry) {
    return (int) index[entry];
  }

  public long start(int row) {
    return cells[WIDTH * row];
  }

  public long end(int row) {
    return cells[WIDTH * row + 1];
  }

  public int lot(int row) {
    return field(row, 0);
  }

  public int step(int row) {
    return field(row, 1);
  }

  public int machine(int row) {
    return field(row, 2);
  }

  public boolean isDeferred(int row) {
    return field(row, 3) != 0;
  }

  private int field(int row, int number) {
    return field(cells, row, number);
  }

  private static int field(long[] cells, int row, int number) {
    return (int) (cells[WIDTH * row + 2] >>> (BITS * number)) & MASK;
  }

  private static Operation operation(
      long[] cells, int row, List<String> lotIds, List<String> machineIds) {
    return new Operation(
        lotIds.get(field(cells, row, 0)),
        field(cells, row, 1),
        machineIds.get(field(cells, row, 2)),
        cells[WIDTH * row],
        cells[WIDTH * row + 1],
        field(cells, row, 3) != 0);
  }

  /** Fills a table of a known size. */
  public static final class Builder {
    private final List<String> lotIds = new ArrayList<>();
    private final List<String> machineIds;
    private final IntStream.Builder firstEntry = IntStream.builder();
    private final long[] cells;
    private final long[] index;
    private int entries;
    private int rows;

    public Builder(List<String> machineIds, int size) {
      this.machineIds = List.copyOf(machineIds);
      cells = new long[WIDTH * size];
      index = new long[size];
    }

    /** Also the number that the next lot gets. */
    public int lotCount() {
      return lotIds.size();
    }

    public int rowCount() {
      return rows;
    }

    public Operation inRow(int row) {
      return operation(cells, row, lotIds, machineIds);
    }

    /** Sets at least one entry aside for a lot, and returns the first. */
    public int addLot(String id, int count) {
      lotIds.add(id);
      firstEntry.add(entries);
      entries += count;
      return entries - count;
    }

    /** Adds a row for this entry, and returns it. */
    public int add(
        int entry, int lot, int step, int machine, long start, long end, boolean deferred) {
      int row = rows++;
      index[entry] = ((long) step << Integer.SIZE) | row;
      cells[WIDTH * row] = start;
      cells[WIDTH * row + 1] = end;
      cells[WIDTH * row + 2] =
          lot
              | ((long) step << BITS)
              | ((long) machine << (2 * BITS))
              | (deferred ? 1L << (3 * BITS) : 0);
      return row;
    }

    /** Ends the building. The table keeps the array, which lists the rows earliest first. */
    public OperationTable build(int[] byStart) {
      return new OperationTable(this, byStart);
    }
  }
}
