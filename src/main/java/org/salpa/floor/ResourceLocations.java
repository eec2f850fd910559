package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;

/** Works out from the machines' histories where the copies of each resource lie. */
final class ResourceLocations {
  /** A copy that was last used before this many reports of a machine is taken to be anywhere. */
  private static final int REPORTS_SEARCHED = 100;

  private ResourceLocations() {}

  /**
   * By machine, the resources that lie there unused, and since when. Only those that take time to
   * move matter.
   */
  static Map<String, Map<String, Long>> of(
      Floor floor, List<Operation> running, Map<String, Lot> lots, long now) {
    Map<String, Map<String, Long>> byMachine = new HashMap<>();
    List<Resource> slow =
        floor.shop().resources().stream().filter(resource -> resource.moveTime() > 0).toList();
    if (slow.isEmpty()) {
      return byMachine;
    }
    Map<String, Map<String, Long>> lastUses = lastUses(floor, now);
    Map<String, List<String>> holders = new HashMap<>();
    for (Operation operation : running) {
      requireNonNull(lots.get(operation.lotId()))
          .step(operation.step())
          .resources()
          .forEach(
              id ->
                  holders
                      .computeIfAbsent(id, unused -> new ArrayList<>())
                      .add(operation.machineId()));
    }
    for (Resource resource : slow) {
      List<String> holding = holders.getOrDefault(resource.id(), List.of());
      lastUses.getOrDefault(resource.id(), Map.of()).entrySet().stream()
          .filter(use -> !holding.contains(use.getKey()))
          .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
          .limit(Math.max(0, resource.count() - holding.size()))
          .forEach(
              use ->
                  byMachine
                      .computeIfAbsent(use.getKey(), unused -> new HashMap<>())
                      .put(resource.id(), use.getValue()));
    }
    return byMachine;
  }

  /** By resource and then by machine. */
  private static Map<String, Map<String, Long>> lastUses(Floor floor, long now) {
    Map<String, Map<String, Long>> uses = new HashMap<>();
    for (Machine machine : floor.shop().machines()) {
      floor
          .history(machine.id())
          .workBackwards()
          .limit(REPORTS_SEARCHED)
          .takeWhile(work -> work.time() >= floor.remembersFrom())
          .forEach(
              work -> {
                Lot lot = floor.lotAt(work);
                for (String id :
                    lot == null ? List.<String>of() : lot.step(lot.nextStep()).resources()) {
                  uses.computeIfAbsent(id, unused -> new LinkedHashMap<>())
                      .putIfAbsent(machine.id(), Math.min(now, work.time()));
                }
              });
    }
    return uses;
  }
}
