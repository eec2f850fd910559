package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;

/** The text formats of the public sets, each read into the JSON of a shop file. */
public enum PublicFormat {
  /** Lots, stations, the machines of each station, then a row of times for each lot. */
  HFS("hfsp?|hybridflowshop"),
  /** Lots and machines, then for each lot pairs of machine (from 0) and time. */
  JSP("jsp|text"),
  /**
   * Lots and machines, then for each lot its steps, each with pairs of machine (from 1) and time.
   */
  FJSP("fjsp"),

  /** Batch tools with setups, after Knopp, Dauzère-Pérès and Yugma (2017). */
  FAB_AREAS("instances|fab-areas");

  /** The names of the folders that hold this format. Other formats have files of the same names. */
  final String folders;

  PublicFormat(String folders) {
    this.folders = folders;
  }

  ObjectNode read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file).stream().filter(line -> !line.isBlank()).toList();
    ShopJson shop =
        new ShopJson(file.getFileName().toString().replaceFirst("\\.(txt|cjs\\.input)$", ""));
    try {
      switch (this) {
        case HFS -> readFlowShop(lines, shop);
        case JSP -> readJobShop(lines, shop);
        case FJSP -> readFlexibleJobShop(lines, shop);
        case FAB_AREAS -> readFabArea(lines, shop);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
      throw new InvalidInputException(file + " is not a complete file of the format " + this);
    }
    return shop.tree();
  }

  private static void readFlowShop(List<String> lines, ShopJson shop) {
    PrimitiveIterator.OfInt numbers = numbers(String.join(" ", lines));
    int lots = numbers.nextInt();
    int stations = numbers.nextInt();
    for (int station = 0; station < stations; station++) {
      shop.addStation(numbers.nextInt());
    }
    for (int i = 0; i < lots; i++) {
      ObjectNode lot = shop.addLot();
      for (int station = 0; station < stations; station++) {
        ShopJson.addStep(lot, station, numbers.nextInt());
      }
    }
  }

  private static void readJobShop(List<String> lines, ShopJson shop) {
    PrimitiveIterator.OfInt header = numbers(lines.get(0));
    int lots = header.nextInt();
    for (int machines = header.nextInt(); machines > 0; machines--) {
      shop.addStation(1);
    }
    for (String line : lines.subList(1, lots + 1)) {
      ObjectNode lot = shop.addLot();
      for (PrimitiveIterator.OfInt numbers = numbers(line); numbers.hasNext(); ) {
        int machine = numbers.nextInt();
        int duration = numbers.nextInt();
        // Some sets end a line with -1 -1.
        if (machine >= 0) {
          ShopJson.addStep(lot, machine, duration);
        }
      }
    }
  }

  /** The shop is one station, whose steps name their eligible machines. */
  private static void readFlexibleJobShop(List<String> lines, ShopJson shop) {
    PrimitiveIterator.OfInt header = numbers(lines.get(0));
    int lots = header.nextInt();
    shop.addStation(header.nextInt());
    String station = ShopJson.stationId(0);
    PrimitiveIterator.OfInt numbers = numbers(String.join(" ", lines.subList(1, lines.size())));
    for (int i = 0; i < lots; i++) {
      ArrayNode steps = shop.addLot().putArray("steps");
      for (int left = numbers.nextInt(); left > 0; left--) {
        ObjectNode times = steps.addObject().put("station", station).putObject("durationByMachine");
        for (int choices = numbers.nextInt(); choices > 0; choices--) {
          times.put(station + "-" + numbers.nextInt(), numbers.nextInt());
        }
      }
    }
  }

  /** The shop is one station. A family is a recipe, and a machine's capacity limits its batches. */
  private static void readFabArea(List<String> lines, ShopJson shop) {
    PrimitiveIterator.OfInt header = numbers(lines.get(0));
    int lots = header.nextInt();
    int machines = header.nextInt();
    int families = header.nextInt();
    int firstFamily = 2 + lots + machines;
    ObjectNode station = shop.addStation(machines);
    ArrayNode tools = station.putArray("machines");
    lines
        .subList(2 + lots, firstFamily)
        .forEach(
            line ->
                tools
                    .addObject()
                    .put("id", "M" + (tools.size() - 1))
                    .put("capacity", numbers(line).nextInt()));
    ArrayNode setups = station.putArray("setups");
    List<ObjectNode> steps = new ArrayList<>();
    for (int family = 0; family < families; family++) {
      ObjectNode step =
          Json.object().put("station", ShopJson.stationId(0)).put("recipe", "F" + family);
      step.putObject("batch").put("max", lots);
      ObjectNode times = step.putObject("durationByMachine");
      PrimitiveIterator.OfInt choices = numbers(lines.get(firstFamily + family));
      for (int left = choices.nextInt(); left > 0; left--) {
        String machine = "M" + choices.nextInt();
        times.put(
            machine, Math.min(times.path(machine).asInt(Integer.MAX_VALUE), choices.nextInt()));
      }
      steps.add(step);
      PrimitiveIterator.OfInt row = numbers(lines.get(firstFamily + families + family));
      for (int next = 0; next < families; next++) {
        int time = row.nextInt();
        if (time > 0) {
          setups.addObject().put("from", "F" + family).put("to", "F" + next).put("duration", time);
        }
      }
    }
    for (String line : lines.subList(2, 2 + lots)) {
      PrimitiveIterator.OfInt numbers = numbers(line);
      ArrayNode route =
          shop.addLot()
              .put("release", numbers.nextInt())
              .put("due", numbers.nextInt())
              .put("weight", numbers.nextInt())
              .putArray("steps");
      for (int left = numbers.nextInt(); left > 0; left--) {
        route.add(steps.get(numbers.nextInt()));
      }
    }
  }

  /** Parses on demand, since a header may end in a decimal that nobody needs. */
  private static PrimitiveIterator.OfInt numbers(String text) {
    return Pattern.compile("\\s+")
        .splitAsStream(text.strip())
        .mapToInt(Integer::parseInt)
        .iterator();
  }
}
