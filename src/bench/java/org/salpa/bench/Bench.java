package org.salpa.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.salpa.bench.data.DataFolder;
import org.salpa.bench.data.PublicInstance;
import org.salpa.bench.data.ReentrantShops;
import org.salpa.bench.report.Report;
import org.salpa.files.json.Json;
import org.salpa.files.smt2020.Smt2020;
import org.salpa.model.InvalidInputException;

/**
 * What every part is given.
 *
 * @param data the public data sets
 * @param out the folder of results
 * @param quick whether to cut budgets and instances down to a smoke test
 * @param only the instances to run, by name
 * @param draw which set of generated shops to use
 */
public record Bench(DataFolder data, Path out, boolean quick, Pattern only, int draw) {
  public static final Path CHECKOUT = Path.of(System.getProperty("salpa.checkout", "."));

  private static final int QUICK_INSTANCES = 2;

  /** The time that Salpa gets for one shop. */
  public Duration solveTime() {
    return Duration.ofMillis(quick ? 200 : 2_000);
  }

  /** How many seeds a planner gets on each shop. */
  public int seeds() {
    return quick ? 1 : 3;
  }

  /** The selected instances of a public set. */
  public List<PublicInstance> publicInstances(String set) throws IOException {
    return select(PublicInstance.of(set), PublicInstance::fileName);
  }

  /** The selected re-entrant flow shops whose names start with the prefix. */
  public List<Instance> reentrantShops(String prefix) throws IOException {
    List<String> names =
        ReentrantShops.names().stream().filter(name -> name.startsWith(prefix)).toList();
    List<Instance> shops = new ArrayList<>();
    for (String name : select(names, name -> name)) {
      shops.add(reentrantShop(name));
    }
    return shops;
  }

  public Instance reentrantShop(String name) throws IOException {
    return save(ReentrantShops.draw(name, randomFor(name)));
  }

  /** The random numbers of a generated shop, which do not depend on what else is selected. */
  public RandomGenerator randomFor(String name) {
    return new SplittableRandom(((long) draw << Integer.SIZE) + name.hashCode());
  }

  /** The high-volume model of SMT2020. */
  public Instance wholeFab(Report report) throws IOException {
    Path parts = data.find("part.txt", "smt2020[-_]hvlm");
    return save(Smt2020.read(requireNonNull(parts.getParent()), report::progress));
  }

  /** Writes a generated or converted shop among the results, where any command can read it. */
  public Instance save(ObjectNode shop) throws IOException {
    Path folder = Files.createDirectories(out.resolve("shops"));
    Path path = folder.resolve(shop.get("shopId").asText() + ".json");
    return Instance.read(Files.write(path, Json.bytes(shop)));
  }

  /** Those that {@code --only} and {@code --quick} leave. */
  public <T> List<T> select(List<T> all, Function<T, String> name) {
    List<T> selected =
        all.stream()
            .filter(item -> only.matcher(name.apply(item)).find())
            .limit(quick ? QUICK_INSTANCES : Long.MAX_VALUE)
            .toList();
    if (selected.isEmpty()) {
      throw new InvalidInputException("no instance matches --only " + only);
    }
    return selected;
  }
}
