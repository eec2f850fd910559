package org.salpa.stream.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.salpa.energy.EnergyUse;
import org.salpa.floor.Floor;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.replan.Cause;
import org.salpa.replan.Lists;
import org.salpa.replan.Replanner;
import org.salpa.solver.rolling.Learned;

/** Stores what a shop must remember besides its events. */
public final class PlanStore {
  private static final String PROGRESS = "progress";
  private static final String LISTS = "lists";
  private static final String LEARNED = "learned";
  private static final String PLANNED_HOUR = "hour";

  /**
   * How far the shop has got.
   *
   * @param sweptAt see {@link EventJournal#sweptAt}
   */
  public record Progress(
      Replanner.Memo memo, Floor.Marks marks, HourlyEnergy.Memo accounts, long sweptAt) {
    static final Progress NONE =
        new Progress(Replanner.Memo.NONE, Floor.Marks.NONE, HourlyEnergy.Memo.NONE, 0);
  }

  /** What is on the output topics: the lists, and the keys that may need a tombstone. */
  public record Published(Lists lists, List<String> machineIds, int forecastPages) {
    static final Published NONE = new Published(Lists.NONE, List.of(), 0);
  }

  private final ShopStore rows;
  private final Map<Long, Map<String, EnergyUse>> storedHours = new HashMap<>();
  private Progress progress;
  private Learned learned;

  public PlanStore(ShopStore rows) {
    this.rows = rows;
    byte[] stored = rows.get(PROGRESS, 0);
    progress = stored == null ? Progress.NONE : Packing.unpack(stored, in -> readProgress(in));
    learned =
        rows.pieces(LEARNED)
            .map(packed -> Packing.unpack(packed, LearnedRow::read))
            .orElse(Learned.NOTHING);
  }

  public Progress progress() {
    return progress;
  }

  /**
   * The marks change with every event, but follow from the journal until it is swept. So they are
   * saved only with something else, or when asked.
   */
  public void save(Progress next, boolean marksMatter) {
    if (next.memo.equals(progress.memo)
        && next.accounts.equals(progress.accounts)
        && next.sweptAt == progress.sweptAt
        && (!marksMatter || next.marks.equals(progress.marks))) {
      return;
    }
    progress = next;
    Cause pendingRepair = next.memo.pendingRepair();
    rows.put(
        PROGRESS,
        0,
        Packing.pack(
            out -> {
              out.writeLong(next.memo.version());
              out.writeLong(next.memo.plannedAt());
              out.writeUTF(pendingRepair == null ? "" : pendingRepair.name());
              out.writeBoolean(next.memo.searchPending());
              out.writeBoolean(next.memo.newPreference());
              for (long time :
                  List.of(
                      next.marks.earliest(),
                      next.marks.latest(),
                      next.marks.forgottenArrival(),
                      next.accounts.staleFrom(),
                      next.marks.snapshotAt(),
                      next.marks.readingsFrom(),
                      next.marks.historyFrom(),
                      next.marks.modelsFrom(),
                      next.accounts.unplannedAt(),
                      next.sweptAt)) {
                out.writeLong(time);
              }
            }));
  }

  /** For a shop whose rows are gone: if it comes back, its versions go on from this one. */
  public static void keepVersion(ShopStore rows, long version) {
    new PlanStore(rows)
        .save(
            new Progress(
                new Replanner.Memo(version, 0, null, false, false),
                Floor.Marks.NONE,
                HourlyEnergy.Memo.NONE,
                0),
            false);
  }

  public Learned learned() {
    return learned;
  }

  public void save(Learned next) {
    if (!next.equals(learned)) {
      learned = next;
      rows.putPieces(LEARNED, Packing.packPlain(out -> LearnedRow.write(next, out)));
    }
  }

  public Published published() {
    return rows.pieces(LISTS)
        .map(packed -> Packing.unpack(packed, ListsRow::read))
        .orElse(Published.NONE);
  }

  public void save(Published published) {
    rows.putPieces(LISTS, Packing.packPlain(out -> ListsRow.write(published, out)));
  }

  public NavigableMap<Long, Map<String, EnergyUse>> plannedHours() {
    NavigableMap<Long, Map<String, EnergyUse>> hours = new TreeMap<>();
    rows.all(PLANNED_HOUR)
        .forEach((hour, packed) -> hours.put(hour, Packing.unpack(packed, PlanStore::readUses)));
    storedHours.putAll(hours);
    return hours;
  }

  /** Only the hours that came, changed or went are written. */
  public void savePlannedHours(Map<Long, Map<String, EnergyUse>> hours) {
    storedHours.keySet().stream()
        .filter(hour -> !hours.containsKey(hour))
        .forEach(hour -> rows.delete(PLANNED_HOUR, hour));
    storedHours.keySet().retainAll(hours.keySet());
    hours.forEach(
        (hour, uses) -> {
          if (!uses.equals(storedHours.put(hour, uses))) {
            rows.put(PLANNED_HOUR, hour, Packing.pack(out -> writeUses(uses, out)));
          }
        });
  }

  private static Progress readProgress(DataInputStream in) throws IOException {
    long version = in.readLong();
    long plannedAt = in.readLong();
    String pendingRepair = in.readUTF();
    Replanner.Memo memo =
        new Replanner.Memo(
            version,
            plannedAt,
            pendingRepair.isEmpty() ? null : Cause.valueOf(pendingRepair),
            in.readBoolean(),
            in.readBoolean());
    long earliest = in.readLong();
    long latest = in.readLong();
    long forgottenArrival = in.readLong();
    long staleFrom = in.readLong();
    return new Progress(
        memo,
        new Floor.Marks(
            earliest, latest, forgottenArrival, added(in), added(in), added(in), added(in)),
        new HourlyEnergy.Memo(staleFrom, Math.max(0, added(in))),
        Math.max(0, added(in)));
  }

  /** A time that an older row may lack. */
  private static long added(DataInputStream in) throws IOException {
    return in.available() > 0 ? in.readLong() : Long.MIN_VALUE;
  }

  private static void writeUses(Map<String, EnergyUse> uses, DataOutputStream out)
      throws IOException {
    out.writeInt(uses.size());
    for (Map.Entry<String, EnergyUse> station : uses.entrySet()) {
      EnergyUse use = station.getValue();
      out.writeUTF(station.getKey());
      for (double figure :
          List.of(
              use.processing(), use.idle(), use.sleep(), use.wake(), use.cost(), use.carbon())) {
        out.writeDouble(figure);
      }
    }
  }

  private static Map<String, EnergyUse> readUses(DataInputStream in) throws IOException {
    Map<String, EnergyUse> uses = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      uses.put(
          in.readUTF(),
          new EnergyUse(
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble()));
    }
    return uses;
  }
}
