package org.salpa.stream.store;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.floor.event.EquipmentState;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Operation;
import org.salpa.replan.Lists;

/** The stored form of what is {@link PlanStore.Published}. Machines go by their number in it. */
final class ListsRow {
  private ListsRow() {}

  static void write(PlanStore.Published published, DataOutputStream out) throws IOException {
    Lists lists = published.lists();
    Map<String, Integer> machineNumbers = new HashMap<>();
    out.writeInt(published.forecastPages());
    out.writeInt(published.machineIds().size());
    for (String id : published.machineIds()) {
      machineNumbers.put(id, machineNumbers.size());
      out.writeUTF(id);
    }
    out.writeInt(lists.operations().size());
    for (Operation operation : lists.operations()) {
      out.writeUTF(operation.lotId());
      out.writeShort(operation.step());
      out.writeShort(requireNonNull(machineNumbers.get(operation.machineId())));
      out.writeLong(operation.start());
      out.writeLong(operation.end());
      out.writeBoolean(operation.deferred());
    }
    out.writeInt(lists.sleeps().size());
    for (MachineSpan sleep : lists.sleeps()) {
      out.writeShort(requireNonNull(machineNumbers.get(sleep.machineId())));
      out.writeLong(sleep.start());
      out.writeLong(sleep.end());
    }
    for (String id : published.machineIds()) {
      out.writeUTF(lists.states().getOrDefault(id, EquipmentState.STANDBY).name());
    }
  }

  static PlanStore.Published read(DataInputStream in) throws IOException {
    int pages = in.readInt();
    List<String> machineIds = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      machineIds.add(in.readUTF());
    }
    List<Operation> operations = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      operations.add(
          new Operation(
              in.readUTF(),
              in.readUnsignedShort(),
              machineIds.get(in.readUnsignedShort()),
              in.readLong(),
              in.readLong(),
              in.readBoolean()));
    }
    List<MachineSpan> sleeps = new ArrayList<>();
    Map<String, EquipmentState> states = new HashMap<>();
    // An older row ends here.
    if (in.available() > 0) {
      for (int left = in.readInt(); left > 0; left--) {
        sleeps.add(
            new MachineSpan(machineIds.get(in.readUnsignedShort()), in.readLong(), in.readLong()));
      }
      for (String id : machineIds) {
        states.put(id, EquipmentState.valueOf(in.readUTF()));
      }
    }
    return new PlanStore.Published(new Lists(operations, sleeps, states), machineIds, pages);
  }
}
