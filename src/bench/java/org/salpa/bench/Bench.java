package org.salpa.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.salpa.bench.report.Table;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;

/**
 * What every part is given.
 *
 * @param data the folder of benchmark data
 * @param out the folder of results
 * @param quick whether to cut budgets and instances down to a smoke test
 * @param only the instances to run, by name
 */
public record Bench(Path data, Path out, boolean quick, Pattern only) {
  private static final int QUICK_INSTANCES = 2;

  /** The time that Salpa gets for one shop. */
  public Duration solveTime() {
    return Duration.ofMillis(quick ? 200 : 2_000);
  }

  /** The rows of a CSV file in the data folder whose column {@code instance} is selected. */
  public List<CSVRecord> instances(String table) throws IOException {
    return select(Table.read(require(table)), row -> row.get("instance"));
  }

  /** The selected re-entrant flow shops whose names start with the prefix. */
  public List<Instance> reentrantShops(String prefix) throws IOException {
    List<String> names =
        Table.read(require("rhfs/reference.csv")).stream()
            .map(row -> row.get("instance"))
            .filter(name -> name.startsWith(prefix))
            .toList();
    return select(names, name -> name).stream().map(this::reentrantShop).toList();
  }

  public Instance reentrantShop(String name) {
    return Instance.read(require("rhfs/" + name + ".json"));
  }

  /** Writes a generated or converted shop among the results, where any command can read it. */
  public Instance save(ObjectNode shop) throws IOException {
    Path folder = Files.createDirectories(out.resolve("shops"));
    Path path = folder.resolve(shop.get("shopId").asText() + ".json");
    return Instance.read(Files.write(path, Json.bytes(shop)));
  }

  /** A file of the data folder, which must exist. */
  public Path require(String file) {
    Path path = data.resolve(file);
    if (!Files.exists(path)) {
      throw new InvalidInputException(path + " is missing; see docs/benchmarks.md for the data");
    }
    return path;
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
