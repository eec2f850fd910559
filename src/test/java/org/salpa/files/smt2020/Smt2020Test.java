package org.salpa.files.smt2020;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.taking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.simulation.SimulationModel;

/** Imports a made-up fab in the testbed's layout. */
class Smt2020Test {
  private static final String ROUTE =
      "STEP DESC STNFAM PDIST PTIME PTIME2 PTUNITS PTPER BATCHMN BATCHMX SETUP STIME STUNITS SVESTN FORSTEP BatchInterval BatchIntUnits PartInterval PartIntUnits RWKSTEP REWORK StepPercent STEP_CQT CQT CQTUNITS";

  /** Cells are separated by spaces here, and a dash is an empty one. */
  private final Map<String, String> tables =
      new HashMap<>(
          Map.ofEntries(
              entry(
                  "tool.txt.1l",
                  "STNFAM STNGRP STNQTY STNCAP LTIME LTUNITS ULTIME ULTUNITS|Wet Etch 2.0 2.0 1.0 min 1.0 min|Oven Diff 1.0 - 1.0 min 1.0 min|Litho Litho 3.0 - 1.0 min 1.0 min"),
              entry("part.txt", "PART ROUTEFILE ROUTE|part_1 route_1.txt r_1"),
              entry(
                  "route_1.txt",
                  ROUTE
                      + "|1 a Wet uniform 3 0.3 min per_piece - - - - - - - - - 2 min - - - 3 2 hr"
                      + "|2 b Litho uniform 1 0.1 min per_piece - - X 8 min yes 5 - - - - - - - - - -"
                      + "|3 c Oven uniform 2 0.2 hr per_batch 50 100 - - - - - - - - - - - - - - -"
                      + "|4 d Wet uniform 30 3 min per_lot - - - - - - - 12 min - - 2 1.5 40 - - -"
                      + "|5 e Litho uniform 10 1 min per_lot - - Y - - - - 6 min - - - - - - - -"),
              entry("setup.txt", "CURSETUP NEWSETUP STIME STUNITS|- X 99 min|X Y 5 min"),
              entry("fromto.txt", "DTIME DUNITS|7.5 min"),
              entry(
                  "WIP.txt",
                  "LOT PART PRIOR PIECES START CURSTEP DUE|w1 part_1 20 25 01/01/18_00:00:00 2 02/03/18_06:00:00"),
              entry(
                  "order.txt",
                  "LOT PART PRIOR PIECES START RDIST REPEAT RUNITS LOTSPERRPT DUE|new part_1 10 25 01/01/18_01:00:00 constant 2 hr 1 01/02/18_01:00:00"),
              entry(
                  "downcal.txt",
                  "DOWNCALNAME MTTFDIST MTTF MTTFUNITS MTTRDIST MTTR MTTRUNITS|B exponential 7 day exponential 30 min"),
              entry(
                  "pmcal.txt",
                  "PMCALNAME PMCALTYPE MTBPM MTBPMUNITS MTTRDIST MTTR MTTR2 MTTRUNITS|MN mtbpm_by_cal 30 day uniform 2 1 hr|WK mtbpm_by_pieces 2000 pieces uniform 1 0.5 hr"),
              entry(
                  "attach.txt",
                  "CALNAME CALTYPE RESTYPE RESNAME FOA FOAUNITS|B down stngrp Etch 7 day|MN pm stnfam Oven 1 day|WK pm stnfam Wet 500 -")));

  @TempDir Path folder;

  @Test
  void mapsTheRoutesAndTheLots() throws IOException {
    ShopFile file = read();

    assertThat(file.shop().stations())
        .extracting(Station::area)
        .containsExactly("Etch", "Diff", "Litho");
    assertThat(file.lots())
        .singleElement()
        .returns("r_1", Lot::route)
        .returns(25, Lot::quantity)
        .returns(2, Lot::nextStep)
        .returns(2.0, Lot::weight)
        .returns(Instant.parse("2018-02-03T06:00:00Z").toEpochMilli(), Lot::due);
    // The first wafer takes 3 and each further one 2, and loading and unloading 2 in all.
    assertThat(file.lots().get(0).steps())
        .containsExactly(
            taking("Wet", 3)
                .id("a")
                .durationPerPiece(2 * MINUTE)
                .cascade(new Step.Cascade(0, 2 * MINUTE))
                .build(),
            taking("Litho", 2).id("b").durationPerPiece(MINUTE).recipe("X").build(),
            taking("Oven", 122)
                .id("c")
                .batch(new Step.Batch(100, 50))
                .maxWait(120 * MINUTE)
                .maxWaitFrom(1)
                .build(),
            taking("Wet", 32)
                .id("d")
                .cascade(new Step.Cascade(12 * MINUTE, 0))
                .sampling(0.4)
                .build(),
            taking("Litho", 12)
                .id("e")
                .cascade(new Step.Cascade(8 * MINUTE, 0))
                .recipe("Y")
                .sameMachineAs(2)
                .build());
    assertThat(file.shop().stations().get(2).setups().durations())
        .containsOnly(
            entry(new SetupTable.Change("*", "X"), 8 * MINUTE),
            entry(new SetupTable.Change("X", "Y"), 5 * MINUTE));
    assertThat(file.shop().machines()).hasSize(6);
    assertThat(file.shop().transportTime()).isEqualTo(450_000);
  }

  @Test
  void mapsWhatASimulationNeeds() throws IOException {
    ShopFile file = read();

    assertThat(file.simulation())
        .isEqualTo(
            new SimulationModel(
                List.of(
                    new SimulationModel.Release(
                        "new",
                        file.shop().routes().get(0),
                        25,
                        1,
                        60 * MINUTE,
                        120 * MINUTE,
                        1,
                        1440 * MINUTE)),
                List.of(new SimulationModel.Breakdown("Wet", 7 * 1440 * MINUTE, 30 * MINUTE)),
                List.of(
                    new SimulationModel.Maintenance(
                        "Oven",
                        false,
                        1440 * MINUTE,
                        30 * 1440 * MINUTE,
                        120 * MINUTE,
                        60 * MINUTE),
                    new SimulationModel.Maintenance(
                        "Wet", true, 500, 2000, 60 * MINUTE, 30 * MINUTE)),
                List.of(new SimulationModel.Rework("r_1", 4, 2, 0.015)),
                0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      route_1.txt | c Oven   | c Ovne    | route_1.txt, row 4, column STNFAM: unknown tool group Ovne; did you mean Oven?
      route_1.txt | 0.2 hr   | 0.2 weeks | column PTUNITS: expected sec or min or hr or day
      route_1.txt | BATCHMN  | BATCHMIN  | route_1.txt: column BATCHMN is missing from the header
      WIP.txt     | 02/03/18 | 31/01/18  | WIP.txt, row 2, column DUE: expected a month, day and time
      part.txt    | route_1  | route_9   | route_9.txt
      """)
  void aFaultIsNamedWithItsPlace(String table, String good, String bad, String message) {
    tables.compute(table, (name, text) -> text.replace(good, bad));

    assertThatThrownBy(this::read)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private ShopFile read() throws IOException {
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(
          folder.resolve(table.getKey()),
          table
              .getValue()
              .replace(' ', '\t')
              .replace('|', '\n')
              .replace("-", "")
              .replace("18_", "18 "));
    }
    return ShopFiles.parse(Json.bytes(Smt2020.read(folder, warning -> {})), null, Assertions::fail);
  }
}
