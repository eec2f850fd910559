package org.salpa.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.Preference;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Step;

class ShopTablesTest {
  @TempDir Path folder;

  /** The paper's tables with some replaced or added: a name, then its rows with | between them. */
  private Path paperWith(String... changes) throws IOException {
    Map<String, String> tables = SampleShops.paperTables();
    for (int i = 0; i < changes.length; i += 2) {
      tables.put(changes[i], changes[i + 1].replace('|', '\n'));
    }
    return SampleShops.folder(folder, tables, UTF_8);
  }

  @Test
  void reportsEveryProblemWithItsCell() throws IOException {
    Map<String, String> tables =
        Map.of(
            "stations", "id,machines,idelPower\nPHOTO,1,-2",
            "routes", "Routes\nroute,step,station,duration\nA,2,PHOT0,5\nA,1,PHOTO,0",
            "lots", "id,route,due\n1,A,soon\n1,AA,#REF!");
    assertThat(
            SampleShops.errors(
                SampleShops.workbook(folder.resolve("shop.xlsx"), tables, sheet -> {})))
        .containsExactly(
            "sheet lots, row 2, column C (due): expected a date and time such as 2026-03-04 08:00, but found \"soon\"",
            "sheet lots, row 3, column A (id): lot id 1 is used twice",
            "sheet lots, row 3, column B (route): unknown route AA; did you mean A?",
            "sheet lots, row 3, column C (due): holds the spreadsheet error #REF!",
            "sheet routes, row 3, column C (station): unknown station PHOT0; did you mean PHOTO?",
            "sheet routes, row 4, column D (duration): expected a duration above zero, but found 0",
            "sheet stations, row 1, column C (idelPower): unknown column idelPower; did you mean idlePower?",
            "sheet stations, row 2, column C (idelPower): expected a number that is not negative, but found -2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      lots => id,route,due|1,A,7,5 => lots.csv, row 2: has 4 values, but the header has 3
      lots => id,route,due|"1,A,7|2,B,8 => lots.csv, row 2: has a quote that is not closed
      lots => id;route;due|1;A;1.250 => "1.250" could be 1.25 or 1250; settle it with --decimal
      lots => id,route,due|1,A,03/04/2026 => settle it with --date-order
      lots => id,route,due|1,A,2026-03-04 => the shop needs a start
      lots => id,route,due,Due Date|1,A,1,2 => column D (Due Date): is a second column for due
      lots => id,route,due (kW)|1,A,1|2,B,2 => row 1, column C (due (kW)): is in kW, which cannot be converted
      lots => route,due|A,1|B,2 => lots.csv, row 1, column id: is missing from the header
      lots => id,route,nextStep|1,A,9 => column C (nextStep): the lot has no step 9
      lots => 1,A,7.5 => lots.csv: has no header
      settings => setting,value|timeUnti,hours => unknown setting timeUnti; did you mean timeUnit?
      settings => setting,value|freeze,-1 => settings.csv, row 2, column B (value): expected a number that is not negative
      settings => setting,value|freeze,1|policy.freeze,2 => is set in row 2 too
      tarif => from,price|08:00,1 => unknown table tarif; did you mean tariff?
      tariff => from,price|25:00,1 => row 2, column A (from): expected a time of day
      downtime => machine,start,end|S2-3,1,2 => unknown machine S2-3; did you mean
      downtime => machine,start,end|S2-2,2,1 => downtime.csv, row 2, column C (end): expected a time after
      machines => id,station|X,S2 => stations.csv, row 3, column B (machines): is 2, but the machines table names 1
      setups => station,from,to,duration|S9,a,b,1 => setups.csv, row 2, column A (station): unknown station S9
      steps => lot,step,station,duration|9,1,S1,1 => steps.csv, row 2, column A (lot): unknown lot 9
      """)
  void namesTheOneCause(String table, String rows, String message) throws IOException {
    assertThat(SampleShops.errors(paperWith(table, rows)))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void refusesAStepThatIsThereTwice() throws IOException {
    assertThat(
            SampleShops.errors(
                paperWith(
                    "lots",
                    "id,route|1,A",
                    "routes",
                    "route,step,station,duration|A,1,S1,1|A,1,S1,2")))
        .singleElement()
        .asString()
        .contains("row 3, column B (step): step 1 is in row 2 too");
  }

  @Test
  void warnsOfWhatItIgnoresOrDoubts() throws IOException {
    List<String> warnings = new ArrayList<>();
    ShopFiles.read(
        paperWith("lots", "id,route,due,customer|1,A,46085,Acme", "orders", "a,b"),
        null,
        ReadOptions.DETECT,
        warnings::add);
    assertThat(String.join("\n", warnings))
        .contains(
            "unknown column customer is ignored",
            "orders is not one of a shop's tables",
            "if it is the date 2026-03-04");
  }

  @Test
  void stepsMayCountInTens() throws IOException {
    Lot lot =
        ShopFiles.read(
                paperWith(
                    "routes",
                    "route,step,station,duration|A,100,S1,3|A,20,S2,2|A,10,S1,1",
                    "lots",
                    "id,route,nextStep|1,A,20"))
            .lots()
            .get(0);
    assertThat(lot.steps()).extracting(Step::duration).containsExactly(60_000L, 120_000L, 180_000L);
    assertThat(lot.nextStep()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "route,step,station,machine,duration|A,1,S2,S2-1,1|A,1,S2,S2-2,2.5",
        "route;step;station;durationByMachine|A;1;S2;\"S2-1=1; S2-2=2,5\""
      })
  void readsTimesByMachine(String routes) throws IOException {
    assertThat(
            ShopFiles.read(paperWith("routes", routes, "lots", "id,route|1,A"))
                .lots()
                .get(0)
                .step(1)
                .durationByMachine())
        .isEqualTo(Map.of("S2-1", 60_000L, "S2-2", 150_000L));
  }

  @Test
  void aRowMayOverrideOneCountedMachine() throws IOException {
    assertThat(
            ShopFiles.read(paperWith("machines", "id,station,idlePower|S2-2,S2,5"))
                .shop()
                .machines())
        .extracting(Machine::id, machine -> machine.power().idle())
        .containsExactly(tuple("S1-1", 2.0), tuple("S2-1", 1.0), tuple("S2-2", 5.0));
  }

  @Test
  void readsThePolicyFromTheSettings() throws IOException {
    Policy policy =
        ShopFiles.read(
                paperWith(
                    "settings",
                    "Setting,Value|Solve time,5s|policy.freeze,10|weights.energy,2|margin,\"0,02\""))
            .shop()
            .policy();
    assertThat(policy)
        .extracting(Policy::solveTime, Policy::freeze, Policy::prefer, Policy::margin)
        .containsExactly(Duration.ofSeconds(5), 600_000L, new Preference(0, 0, 2), 0.02);
  }
}
