package org.salpa.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.taking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.event.EventWriter;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.LotReport;
import org.salpa.model.DurationUnit;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** The fields of a fab, in each form that a shop can take. */
class FabFormsTest {
  private final ShopFile fab = ShopFiles.read(Path.of("examples/mini-fab.yaml"));

  @TempDir Path folder;

  @Test
  void yamlGivesEveryField() {
    List<Step> steps = fab.lots().get(0).steps();

    assertThat(steps.get(0))
        .isEqualTo(
            taking("WET", 20)
                .id("1000")
                .durationPerPiece(24_000)
                .cascade(new Step.Cascade(2 * MINUTE, 24_000))
                .build());
    assertThat(steps.get(1).sampling()).isEqualTo(0.3);
    assertThat(steps.get(2))
        .isEqualTo(
            taking("FURNACE", 150)
                .id("1200")
                .recipe("oxide")
                .batch(new Step.Batch(100, 50))
                .maxWait(120 * MINUTE)
                .maxWaitFrom(1)
                .build());
    assertThat(steps.get(5))
        .isEqualTo(
            taking("LITHO", 0)
                .id("3000")
                .durationPerPiece(96_000)
                .recipe("metal")
                .resources(List.of("MASK-METAL"))
                .sameMachineAs(4)
                .build());
    assertThat(steps.get(3).minWait()).isEqualTo(15 * MINUTE);
    assertThat(fab.shop().stations())
        .extracting(Station::area)
        .containsExactly("Diffusion", "Diffusion", "Patterning", "Patterning", null);
    assertThat(fab.shop().resources())
        .containsExactly(
            new Resource("MASK-GATE", 1, 10 * MINUTE), new Resource("MASK-METAL", 2, 10 * MINUTE));
    assertThat(fab.shop().stations().get(1).machines())
        .extracting(Machine::capacity)
        .containsExactly(100, 50);
    assertThat(fab.lots().get(5).quantity()).isEqualTo(12);
  }

  @Test
  void tablesGiveTheSameShop() {
    assertThat(ShopFiles.read(Path.of("examples/mini-fab")).problem()).isEqualTo(fab.problem());
  }

  @Test
  void whatIsSentToATopicReadsBackTheSame() {
    Findings findings = new Findings();
    Lot named = fab.lots().get(5);
    LotReport arrival =
        LotReport.arrival(
            "e",
            fab.origin(),
            new Lot("own", null, named.steps(), 12, 1, fab.origin(), null, 1, LotHistory.NONE));

    assertThat(ShopReader.readModel(Field.root(ShopWriter.model(fab.shop()), findings)))
        .contains(fab.shop());
    assertThat(
            new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC)
                .read(
                    EventKind.LOT,
                    Field.root(EventWriter.write("s", arrival, DurationUnit.MINUTES), findings),
                    0,
                    0))
        .contains(arrival);
    assertThat(findings.errors()).isEmpty();
    assertThat(findings.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"route,step,stepId", "route,step,id", "id,step,stepId"})
  void aTableNamesStepsByTheirWrittenNumbers(String titles) throws IOException {
    Map<String, String> tables =
        Map.of(
            "stations",
            "id,machines\nS,2",
            "lots",
            "id,route\nL,r",
            "resources",
            "id\nm\nn",
            "routes",
            titles
                + ",station,duration,sameMachineAs,resources\nr,10,007,S,1,,\nr,20,b,S,1,10,m; n");

    List<Step> steps =
        ShopFiles.read(SampleShops.folder(folder, tables, UTF_8)).lots().get(0).steps();

    assertThat(steps)
        .containsExactly(
            taking("S", 1).id("007").build(),
            taking("S", 1).id("b").sameMachineAs(1).resources(List.of("m", "n")).build());
  }

  @Test
  void stepIdAloneStillNumbersTheStepsAndAFaultHasItsCell() throws IOException {
    Map<String, String> tables =
        Map.of(
            "stations",
            "id,machines\nS,2",
            "routes",
            "id,stepId,station,duration,batchMax,batchMin\nr,1,S,1,4,5");

    assertThat(SampleShops.errors(SampleShops.folder(folder, tables, UTF_8)))
        .containsExactly(
            "routes.csv, row 2, column F (batchMin): expected a whole number from 1 to 4, but found 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      quantity: 12        | quantity: 120              | lot W06 can never be planned: its quantity of 120 is above the batch max of 100 at step 3
      capacity: 100       | capacity: 20               | lot W04 can never be planned: its quantity of 25 is above the capacity of every machine of station FURNACE
      count: 2            | count: 0                   | step 6 needs resource MASK-METAL, which has no copy
      [MASK-GATE]         | [MASK-GAET]                | unknown resource MASK-GAET; did you mean MASK-GATE?
      [MASK-GATE]         | [MASK-GATE, MASK-GATE]     | is listed twice
      sameMachineAs: 4    | sameMachineAs: 5           | step 5 is at station ETCH, and this one at LITHO
      sameMachineAs: 4    | sameMachineAs: 6           | expected a step before this one
      maxWait: 120,       | ''                         | is missing; expected the limit that counts from maxWaitFrom
      sampling: 0.3       | sampling: 30               | expected a share from 0 to 1
      recipe: oxide       | interval: 5                | a step has a batch or an interval, not both
      id: "3200"          | id: "3100"                 | step id 3100 is used twice
      quantity: 12        | quantity: 1.5              | expected a whole number from 1
      station: ETCH, mean | station: ECTH, mean        | unknown station ECTH; did you mean ETCH?
      to: 6               | to: 8                      | expected a whole number from 1 to 7
      """)
  void aFaultIsNamed(String good, String bad, String message) throws IOException {
    String text =
        Files.readString(Path.of("examples/mini-fab.yaml")).replace("capacity: 50", "capacity: 20");

    assertThat(
            SampleShops.errors(
                Files.writeString(folder.resolve("fab.yaml"), text.replace(good, bad))))
        .anyMatch(error -> error.contains(message));
  }
}
