package org.salpa.stream.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.salpa.floor.event.Instruction;

/** What is remembered of a shop's removals, so that none is carried out twice. */
public final class Removals {
  private static final String KIND = "removal";
  private static final int MOST_KEPT = 16;

  /** Topics have no order between them, so inputs from before a removal may be this far behind. */
  private static final long LONGEST_OVERTAKING = Duration.ofMinutes(1).toMillis();

  /**
   * One {@code REMOVE_SHOP}.
   *
   * @param sentAt its record's timestamp
   * @param takenAt the wall-clock time at which it was carried out
   */
  public record Removal(String eventId, long time, long sentAt, long takenAt) {}

  private final ShopStore rows;
  private final List<Removal> removals = new ArrayList<>();

  public Removals(ShopStore rows) {
    this.rows = rows;
    rows.all(KIND)
        .values()
        .forEach(
            packed ->
                removals.add(
                    Packing.unpack(
                        packed,
                        in ->
                            new Removal(
                                in.readUTF(), in.readLong(), in.readLong(), in.readLong()))));
  }

  public boolean isRepeat(Instruction command) {
    return removals.stream()
        .anyMatch(done -> done.eventId.equals(command.eventId()) && done.time == command.time());
  }

  /** Whether the input was on its way when the shop was removed. */
  public boolean overtook(Envelope input, long wallTime) {
    Removal last = removals.isEmpty() ? null : removals.get(removals.size() - 1);
    return last != null
        && input.timestamp() < last.sentAt
        && wallTime < last.takenAt + LONGEST_OVERTAKING;
  }

  /** Deletes every row of the shop, and then notes the removal. */
  public void carryOut(Removal removal) {
    rows.clear();
    removals.add(removal);
    List<Removal> kept =
        removals.subList(Math.max(0, removals.size() - MOST_KEPT), removals.size());
    for (int number = 0; number < kept.size(); number++) {
      Removal each = kept.get(number);
      rows.put(
          KIND,
          number,
          Packing.pack(
              out -> {
                out.writeUTF(each.eventId);
                out.writeLong(each.time);
                out.writeLong(each.sentAt);
                out.writeLong(each.takenAt);
              }));
    }
  }
}
