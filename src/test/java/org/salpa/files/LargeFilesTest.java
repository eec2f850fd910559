package org.salpa.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.testing.Bulk.json;
import static org.salpa.testing.Bulk.repeated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.files.text.ReadOptions;

/** Small files that stand for much, or that repeat a long text for each of many values. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeFilesTest {
  @TempDir Path folder;

  @Test
  void aLongNameAboveManyValuesStillHasItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("shop.json"),
            json(
                "{'shopId':'s','%s':[%s],\n'stations':[{'id':'S'}]}"
                    .formatted("k".repeat(40_000), repeated(400_000, i -> "0"))));

    assertThat(inspect(file).findings().errors().get(0).path())
        .endsWith("line 2, stations[0].machines");
  }

  @Test
  void aliasesMayNotRepeatALongTextWithoutEnd() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("shop.yaml"),
            "description: &a %s\nlots: [%s]"
                .formatted("x".repeat(200_000), repeated(100_000, i -> "{id: *a}")));

    assertThatThrownBy(() -> inspect(file)).hasMessageContaining("aliases expand");
  }

  @Test
  void rowsThatHoldForAllStationsCountForEach() throws IOException {
    Files.writeString(
        folder.resolve("stations.csv"), "id,machines\n" + lines(1_000, i -> "S" + i + ",1"));
    Files.writeString(folder.resolve("routes.csv"), "route,step,station,duration\nr,1,S0,1");
    Files.writeString(folder.resolve("lots.csv"), "id,route\nl,r");
    Files.writeString(
        folder.resolve("downtime.csv"),
        "machine,start,end\n" + lines(50_000, i -> "*," + i + "," + (i + 1)));

    assertThatThrownBy(() -> inspect(folder)).hasMessageContaining("counted for each station");
  }

  @Test
  void shortRowsCountAcrossAWideHeader() throws IOException {
    String gap = ",".repeat(16_000);
    Files.writeString(folder.resolve("stations.csv"), "id,machines\nS,1");
    Files.writeString(
        folder.resolve("routes.csv"),
        "step,station,duration"
            + gap
            + "route\n1,S,1"
            + gap
            + "r\n"
            + lines(150_000, i -> (i + 2) + ",S,1"));
    Files.writeString(folder.resolve("lots.csv"), "id,route\nl,r");

    assertThatThrownBy(() -> inspect(folder)).hasMessageContaining("counting empty ones");
  }

  private static String lines(int count, IntFunction<String> line) {
    return String.join("\n", IntStream.range(0, count).mapToObj(line).toList());
  }

  private static Inspection inspect(Path path) {
    return ShopFiles.inspect(path, null, ReadOptions.DETECT);
  }
}
