package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The generated re-entrant shops on which planners are compared. */
public final class ReentrantShops {
  /** Each range holds both of its ends. */
  private record Size(
      String name,
      int shops,
      List<Integer> lots,
      List<Integer> stations,
      List<Integer> passes,
      List<Integer> machines,
      int longestStep) {}

  /** The small shops have the paper's ranges. */
  private static final List<Size> SIZES =
      List.of(
          new Size("small", 12, List.of(10, 20), List.of(5, 10), List.of(2, 3), List.of(1, 2), 10),
          new Size("medium", 4, List.of(50, 50), List.of(8, 8), List.of(5, 5), List.of(3, 4), 30),
          new Size(
              "large", 2, List.of(300, 300), List.of(8, 8), List.of(5, 5), List.of(8, 10), 60));

  private ReentrantShops() {}

  /** From {@code small-01} to {@code large-02}. */
  public static List<String> names() {
    return SIZES.stream()
        .flatMap(
            size ->
                IntStream.rangeClosed(1, size.shops)
                    .mapToObj(i -> "%s-%02d".formatted(size.name, i)))
        .toList();
  }

  public static ObjectNode draw(String name, RandomGenerator random) {
    Size size = SIZES.stream().filter(each -> name.startsWith(each.name)).findFirst().orElseThrow();
    int stations = within(size.stations, random);
    return new ReentrantLine(
            Stream.generate(() -> within(size.machines, random)).limit(stations).toList(),
            random.ints(stations, 1, 6).boxed().toList(),
            within(size.passes, random),
            size.longestStep)
        .draw(name, within(size.lots, random), random.nextDouble(0.5, 0.8), random.nextLong());
  }

  private static int within(List<Integer> range, RandomGenerator random) {
    return random.nextInt(range.get(0), range.get(1) + 1);
  }
}
