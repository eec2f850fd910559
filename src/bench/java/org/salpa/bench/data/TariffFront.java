package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An instance of Gaggero, Paolucci and Ronco (2023): identical machines of unequal power under a
 * time-of-use tariff, with its published front.
 */
public record TariffFront(Path folder, int number) {
  /** A point of the published front. */
  public record Published(double makespan, double cost) {}

  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

  /** No plan may go past the last slot, and this price keeps it from wanting to. */
  private static final double PROHIBITIVE = 1_000;

  public static List<TariffFront> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("res_\\d+\\.csv"))
          .map(name -> Integer.parseInt(name.replaceAll("\\D", "")))
          .sorted()
          .map(number -> new TariffFront(folder, number))
          .toList();
    }
  }

  public String name() {
    return "tariff-" + number;
  }

  /** One station, on which a slot is a minute. */
  public ObjectNode shop() throws IOException {
    ShopJson shop = new ShopJson(name());
    ArrayNode machines = shop.addStation(0).putArray("machines");
    for (double power : numbers("Data_e%d.txt")) {
      machines.addObject().put("id", "M" + machines.size()).put("processingPower", power);
    }
    for (double time : numbers("Data_p%d.txt")) {
      ShopJson.addStep(shop.addLot(), 0, (int) time);
    }
    ArrayNode tariff = shop.tree().put("powerUnit", "kgce/min").putArray("tariff");
    double[] prices = numbers("Data_c%d.txt");
    for (int slot = 0; slot <= prices.length; slot++) {
      tariff
          .addObject()
          .put("from", slot)
          .put("price", slot < prices.length ? prices[slot] : PROHIBITIVE);
    }
    return shop.tree();
  }

  public List<Published> published() throws IOException {
    double[] pairs = numbers("res_%d.csv");
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(i -> new Published(pairs[2 * i], pairs[2 * i + 1]))
        .toList();
  }

  private double[] numbers(String file) throws IOException {
    return SEPARATOR
        .splitAsStream(Files.readString(folder.resolve(file.formatted(number))).strip())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
