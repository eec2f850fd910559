package org.salpa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.SampleShops;
import org.salpa.files.ShopFiles;

class FileCommandsTest {
  @TempDir Path folder;

  private Path paperWithLots(String lots) throws IOException {
    Map<String, String> tables = SampleShops.paperTables();
    tables.put("lots", lots);
    tables.merge("settings", "start,2026-04-03 00:00\n", String::concat);
    return SampleShops.folder(Files.createDirectory(folder.resolve("shop")), tables, UTF_8);
  }

  @Test
  void solvePrintsTheJsonAlone() {
    CommandRun run =
        CommandRun.of(
            "solve",
            "examples/paper.xlsx",
            "--order",
            "2,3,1",
            "--json",
            "--out",
            folder.resolve("plan.csv"));
    assertThat(run.status()).isZero();
    assertThat(run.json().get("front").toString())
        .isEqualTo("[{\"makespan\":17,\"totalTardiness\":10,\"energy\":242}]");
    assertThat(run.json().at("/plan/operations")).hasSize(14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve nowhere.json|no such file",
        "solve examples/paper/lots.csv|give the folder",
        "solve src|has no stations.csv",
        "solve examples/paper --order 1,2|leaves out lot",
        "solve examples/paper --encoding UTF-9|unknown encoding",
        "solve examples/paper --out plan.pdf|.csv or an .xlsx",
        "solve examples/paper --out no/plan.csv|no such folder",
        "solve examples/paper --time 1s --evaluations 5|not both",
        "check nowhere.xlsx|no such file",
        "import smt2019 src --out a.json|expected smt2020",
        "import smt2020 src --out a.json|WIP.txt",
        "init shop.doc|ends in .xlsx"
      })
  void badInputGetsOneMessageAndStatusTwo(String command, String message) {
    CommandRun run = CommandRun.of((Object[]) command.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @Test
  void aFabsPlanNamesStepIdsBatchesAndMasks() throws IOException {
    Path out = folder.resolve("plan.csv");

    CommandRun run =
        CommandRun.of("solve", "examples/mini-fab", "--evaluations", 500, "--json", "--out", out);

    List<JsonNode> operations = run.json().at("/plan/operations").valueStream().toList();
    assertThat(
            operations.stream()
                .filter(operation -> operation.has("batchId"))
                .collect(Collectors.groupingBy(operation -> operation.get("batchId")))
                .values())
        .anyMatch(batch -> batch.size() > 1)
        .allMatch(
            batch ->
                batch.stream()
                        .map(
                            operation ->
                                List.of(
                                    operation.get("machineId"),
                                    operation.get("start"),
                                    operation.get("end")))
                        .distinct()
                        .count()
                    == 1);
    assertThat(operations)
        .filteredOn(operation -> operation.get("step").asInt() == 4)
        .isNotEmpty()
        .allMatch(
            operation ->
                operation.get("stepId").asText().equals("2000")
                    && operation.at("/resources/0").asText().equals("MASK-GATE"));
    assertThat(Files.readString(out))
        .contains("stepId,batchId,resources", ",2000,,MASK-GATE", ",1200,W0");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() throws IOException {
    Path shop = paperWithLots("");
    Files.writeString(
        shop.resolve("lots.csv"),
        "id;route;due;weight\nПартия;A;03/04/2026 00:07;1,500\n",
        Charset.forName("windows-1251"));
    assertThat(CommandRun.of("check", shop).out()).contains("--date-order", "--decimal");
    CommandRun run =
        CommandRun.of(
            "solve",
            shop,
            "--order",
            "Партия",
            "--json",
            "--encoding",
            "windows-1251",
            "--date-order",
            "dmy",
            "--decimal",
            "comma");
    // The lot takes 8 minutes, so it is 1 late, at a weight of 1.5.
    assertThat(run.json().at("/plan/totalTardiness").asDouble()).isEqualTo(1.5);
  }

  @Test
  void aWrittenPlanKeepsTextAsText() throws IOException {
    Path shop = paperWithLots("id,route,due\n=1+1,A,7.5\n");
    CommandRun.of("solve", shop, "--order", "=1+1", "--out", folder.resolve("plan.csv"));
    assertThat(Files.readAllLines(folder.resolve("plan.csv")))
        .hasSize(5)
        .element(1)
        .isEqualTo(
            "S1-1,S1,1,'=1+1,1,,0,2026-04-03 00:00:00,2,2026-04-03 00:02:00,8,2026-04-03 00:08:00,7.5,2026-04-03 00:07:30,0.5");
    CommandRun.of("solve", shop, "--order", "=1+1", "--out", folder.resolve("plan.xlsx"));
    try (ReadableWorkbook workbook = new ReadableWorkbook(folder.resolve("plan.xlsx").toFile())) {
      assertThat(workbook.findSheet("dispatch").orElseThrow().read()).hasSize(5);
      var lot = workbook.findSheet("lots").orElseThrow().read().get(1);
      assertThat(lot.getCell(0).getType()).isEqualTo(CellType.STRING);
      assertThat(lot.getCellText(0)).isEqualTo("=1+1");
      assertThat(lot.getCell(4).asDate()).isEqualTo("2026-04-03T00:08");
    }
  }

  @Test
  void aPlanNeverOverwritesItsShop() throws IOException {
    Path workbook = Files.copy(Path.of("examples/paper.xlsx"), folder.resolve("shop.xlsx"));
    assertThat(CommandRun.of("solve", workbook, "--out", workbook).err())
        .contains("would overwrite the shop");
    Path shop = paperWithLots("id,route\n1,A\n");
    assertThat(CommandRun.of("solve", shop, "--out", shop.resolve("lots.csv")).err())
        .contains("would overwrite the shop");
  }

  @Test
  void checkShowsEachStationsLoad() {
    CommandRun run = CommandRun.of("check", "examples/paper");
    assertThat(run.status()).isZero();
    assertThat(run.out().replaceAll(" +", " "))
        .contains("3 lots, 14 operations", "S1 1 7 15 15 100%", "S2 2 7 14 7 47%");
    assertThat(
            CommandRun.of("check", "examples/paper", "--json")
                .json()
                .at("/stations/1/work")
                .asInt())
        .isEqualTo(14);
  }

  @Test
  void checkListsMoreProblemsThanOneMessageHolds() throws IOException {
    Path shop =
        paperWithLots(
            IntStream.range(0, 30)
                .mapToObj(lot -> lot + ",ZZZZ\n")
                .collect(Collectors.joining("", "id,route\n", "")));
    CommandRun run = CommandRun.of("check", shop);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).hasLineCount(30);
    assertThat(run.err()).contains("has 30 problems");
    assertThat(CommandRun.of("check", shop, "--json").json().at("/errors/29/place").asText())
        .endsWith("lots.csv, row 31, column B (route)");
  }

  @Test
  void checkTriesAMappingOnALog() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("mes.csv"),
            "LOT,TXN,AT\n1,HOLD,2026-03-04 08:00\n1,OOPS,2026-03-04 08:00\n");
    Path rules =
        Files.writeString(
            folder.resolve("mes.map"), "# Our MES\ntype = TXN\ntime = AT\ntype:HOLD = HELD\n");
    CommandRun run =
        CommandRun.of(
            "check",
            log,
            "--map-file",
            rules,
            "--map",
            "shopId:=fab",
            "--time-zone",
            "Asia/Shanghai",
            "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.json().get("time").asLong())
        .isEqualTo(Instant.parse("2026-03-04T00:00:00Z").toEpochMilli());
    assertThat(run.err()).contains("line 3: type: unknown value OOPS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.xlsx", "shop", "shop.yaml", "shop.json"})
  void initWritesOneShopInEveryFormAndNeverOverwrites(String name) {
    Path path = folder.resolve(name);
    assertThat(CommandRun.of("init", path).status()).isZero();
    assertThat(CommandRun.of("check", path).err()).isEmpty();
    Path other = folder.resolve("other.json");
    assertThat(CommandRun.of("init", other).status()).isZero();
    assertThat(ShopFiles.read(path)).isEqualTo(ShopFiles.read(other));
    assertThat(ShopFiles.read(path).lots())
        .allMatch(
            lot ->
                lot.due() == null
                    || lot.due() > System.currentTimeMillis() - Duration.ofDays(1).toMillis());
    CommandRun again = CommandRun.of("init", path);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("exists already");
  }

  @Test
  void solveWritesAReportAndRefusesABadPathForIt() {
    Path page = folder.resolve("plan.html");
    CommandRun run =
        CommandRun.of(
            "solve", "examples/paper.json", "--order", "2,3,1", "--json", "--report", page);
    assertThat(run.json().at("/plan/makespan").asInt()).isEqualTo(17);
    assertThat(page).content(UTF_8).contains("\"makespan\":17.0", "\"operationCount\":14");

    for (String bad : List.of("plan.json", "missing/plan.html")) {
      CommandRun refused =
          CommandRun.of("solve", "examples/paper.json", "--report", folder.resolve(bad));
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(bad);
    }
  }

  @Test
  void solveWarnsOfAShopWithoutLotsAndOfAnOptionWithoutEffect() {
    CommandRun run =
        CommandRun.of("solve", "examples/history/shop.yaml", "--evaluations", 1, "--all-plans");

    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("has no lots to plan", "--all-plans has no effect");
  }
}
