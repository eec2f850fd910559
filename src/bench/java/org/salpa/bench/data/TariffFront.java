package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An instance of Gaggero, Paolucci and Ronco (2023): identical machines of unequal power under a
 * time-of-use tariff, with its published front.
 */
public record TariffFront(DataFolder data, int number) {
  /** A point of the published front. */
  public record Published(double makespan, double cost) {}

  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

  /** No plan may go past the last slot, and this price keeps it from wanting to. */
  private static final double PROHIBITIVE = 1_000;

  private static final String FOLDERS = "instances|results|tariff-fronts";

  /** Instances 5, 15, … 85 of the 90. */
  public static List<TariffFront> in(DataFolder data) {
    return IntStream.iterate(5, number -> number <= 85, number -> number + 10)
        .mapToObj(number -> new TariffFront(data, number))
        .toList();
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

  /** The points that no other dominates, among the results of all the published algorithms. */
  public List<Published> published() throws IOException {
    SortedMap<Double, Double> costs = new TreeMap<>();
    for (Path results : data.findAll("res_%d.csv".formatted(number), FOLDERS)) {
      double[] pairs = numbers(results);
      for (int i = 0; i + 1 < pairs.length; i += 2) {
        costs.merge(pairs[i], pairs[i + 1], Math::min);
      }
    }
    List<Published> front = new ArrayList<>();
    costs.forEach(
        (makespan, cost) -> {
          if (front.isEmpty() || cost < front.get(front.size() - 1).cost) {
            front.add(new Published(makespan, cost));
          }
        });
    return front;
  }

  private double[] numbers(String name) throws IOException {
    return numbers(data.find(name.formatted(number), FOLDERS));
  }

  private static double[] numbers(Path file) throws IOException {
    return SEPARATOR
        .splitAsStream(Files.readString(file))
        .filter(text -> !text.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
