package org.salpa.model.plan;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

/**
 * A plan's operations, earliest first. They are kept in columns, because a fab's plan has half a
 * million. Rows run lot by lot, in step order; lots and machines are numbered by this table alone.
 */
public final class OperationTable extends AbstractList<Operation> implements RandomAccess {
  private final List<String> lotIds;
  private final Map<String, Integer> lotNumbers = new HashMap<>();
  private final List<String> machineIds;
  private final int[] firstRow;
  private final int[] lot;
  private final int[] step;
  private final int[] machine;
  private final long[] start;
  private final long[] end;
  private final boolean[] deferred;
  private final int[] byStart;

  private OperationTable(Builder rows, int[] byStart) {
    lotIds = rows.lotIds;
    lotIds.forEach(id -> lotNumbers.put(id, lotNumbers.size()));
    machineIds = rows.machineIds;
    lot = rows.lot;
    step = rows.step;
    machine = rows.machine;
    start = rows.start;
    end = rows.end;
    deferred = rows.deferred;
    firstRow = rows.firstRow.build().toArray();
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
    int[] byStart = new int[sorted.size()];
    byLot.forEach(
        (id, positions) -> {
          rows.beginLot(id);
          positions.sort(Comparator.comparingInt(i -> sorted.get(i).step()));
          for (int i : positions) {
            Operation each = sorted.get(i);
            byStart[i] =
                rows.add(
                    each.step(),
                    requireNonNull(machineNumbers.get(each.machineId())),
                    each.start(),
                    each.end(),
                    each.deferred());
          }
        });
    return rows.build(byStart);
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
    return new Operation(
        lotIds.get(lot[row]),
        step[row],
        machineIds.get(machine[row]),
        start[row],
        end[row],
        deferred[row]);
  }

  public List<String> lotIds() {
    return Collections.unmodifiableList(lotIds);
  }

  /** The lot's number, or -1 if it has no row. */
  public int numberOf(String lotId) {
    return lotNumbers.getOrDefault(lotId, -1);
  }

  public @Nullable Operation find(StepId id) {
    int number = numberOf(id.lotId());
    int row =
        number < 0
            ? -1
            : Arrays.binarySearch(step, firstRow(number), firstRow(number + 1), id.step());
    return row < 0 ? null : inRow(row);
  }

  /** When the lot with this number ends its last operation. */
  public long completion(int lotNumber) {
    return end[firstRow(lotNumber + 1) - 1];
  }

  public List<String> machineIds() {
    return machineIds;
  }

  /** A lot's rows run from its first row up to that of the next lot number. */
  public int firstRow(int lotNumber) {
    return lotNumber == firstRow.length ? size() : firstRow[lotNumber];
  }

  public int lot(int row) {
    return lot[row];
  }

  public int step(int row) {
    return step[row];
  }

  public int machine(int row) {
    return machine[row];
  }

  public long start(int row) {
    return start[row];
  }

  public long end(int row) {
    return end[row];
  }

  public boolean isDeferred(int row) {
    return deferred[row];
  }

  /** Each lot's operations, in step order. */
  public Map<String, List<Operation>> byLot() {
    Map<String, List<Operation>> byLot = new HashMap<>();
    for (int number = 0; number < lotIds.size(); number++) {
      byLot.put(lotIds.get(number), new Rows(firstRow(number), firstRow(number + 1)));
    }
    return byLot;
  }

  private final class Rows extends AbstractList<Operation> implements RandomAccess {
    private final int from;
    private final int to;

    Rows(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public int size() {
      return to - from;
    }

    @Override
    public Operation get(int index) {
      return inRow(from + Objects.checkIndex(index, size()));
    }
  }

  /** Fills a table of a known size, lot by lot. A lot has at least one row. */
  public static final class Builder {
    private final List<String> lotIds = new ArrayList<>();
    private final List<String> machineIds;
    private final IntStream.Builder firstRow = IntStream.builder();
    private final int[] lot;
    private final int[] step;
    private final int[] machine;
    private final long[] start;
    private final long[] end;
    private final boolean[] deferred;
    private int rows;

    public Builder(List<String> machineIds, int size) {
      this.machineIds = List.copyOf(machineIds);
      lot = new int[size];
      step = new int[size];
      machine = new int[size];
      start = new long[size];
      end = new long[size];
      deferred = new boolean[size];
    }

    public void beginLot(String id) {
      lotIds.add(id);
      firstRow.add(rows);
    }

    /** Adds the current lot's next step, and returns its row. */
    public int add(int stepNumber, int machineNumber, long from, long to, boolean waits) {
      lot[rows] = lotIds.size() - 1;
      step[rows] = stepNumber;
      machine[rows] = machineNumber;
      start[rows] = from;
      end[rows] = to;
      deferred[rows] = waits;
      return rows++;
    }

    /** The starts by row, to sort by. */
    public long[] starts() {
      return start;
    }

    /** Ends the building. The table keeps the array, which lists the rows earliest first. */
    public OperationTable build(int[] byStart) {
      return new OperationTable(this, byStart);
    }
  }
}
