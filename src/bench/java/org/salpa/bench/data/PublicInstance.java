package org.salpa.bench.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.salpa.bench.Bench;
import org.salpa.bench.report.Table;

/** An instance of a public set, and the best value that its source lists. */
public record PublicInstance(String fileName, PublicFormat format, double bestKnown) {
  /** The instances that the benchmark uses of {@code hfs}, {@code jobshop} or {@code fab-areas}. */
  public static List<PublicInstance> of(String set) throws IOException {
    Path list = Bench.CHECKOUT.resolve("src/bench/data/best-known.csv");
    return Table.read(list).stream()
        .filter(row -> row.get("set").equals(set))
        .map(
            row ->
                new PublicInstance(
                    row.get("instance"),
                    PublicFormat.valueOf(row.get("format")),
                    Double.parseDouble(row.get("bestKnown"))))
        .toList();
  }

  public ObjectNode read(DataFolder data) throws IOException {
    return format.read(data.find(fileName, format.folders));
  }

  /** How many percent the value is above the best known. */
  public double gap(double value) {
    return 100 * (value / bestKnown - 1);
  }
}
