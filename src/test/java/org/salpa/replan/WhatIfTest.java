package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.WhatIf.Figure.TOTAL_TARDINESS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.files.ShopFiles;
import org.salpa.files.event.WhatIfReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

class WhatIfTest {
  private final SmallShop shop = new SmallShop();
  private final Publication plan = shop.planTwoLots();

  @Test
  void anOutageIsTriedOnACopy() {
    WhatIf.Change tardiness =
        ask("'type':'OUTAGE','machineId':'B-1','duration':30").figures().get(TOTAL_TARDINESS);

    // B then runs from 30 to 70: 15 and 25 minutes late.
    assertThat(tardiness.current()).isEqualTo((double) minutes(5));
    assertThat(tardiness.supposed()).isCloseTo((double) minutes(40), withinPercentage(1));
    assertThat(tardiness.effect().isClear()).isTrue();
    assertThat(shop.snapshot()).isEqualTo(plan.snapshot());
    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void aLaterOutageDelaysOnlyTheWorkThatItMeets() {
    assertThat(ask("'type':'OUTAGE','machineId':'B-1','startsIn':35,'duration':25").lots())
        .extracting(change -> change.lot().id(), WhatIf.LotChange::supposed)
        .containsExactly(tuple("y", at(80)));
  }

  @Test
  void aLotMadeHotGoesFirst() {
    shop.finish("x", 1, "A-1", 10);
    shop.finish("y", 1, "A-2", 10);

    assertThat(ask("'type':'EXPEDITE','lotId':'y'").lots())
        .extracting(change -> change.lot().id(), change -> change.supposed() < change.current())
        .containsExactlyInAnyOrder(tuple("y", true), tuple("x", false));
  }

  @Test
  void aNewHotLotIsListedFirst() {
    assertThat(ask("'type':'HOT_LOT','route':'r','dueIn':30,'weight':100").lots().get(0))
        .returns(WhatIf.ID, change -> change.lot().id())
        .returns(null, WhatIf.LotChange::current)
        .returns(at(30), WhatIf.LotChange::supposed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'duration':0", "'duration':60,'startsIn':100000"})
  void aWhatIfThatChangesNothingReportsNothing(String outage) throws IOException {
    ShopFile file = ShopFiles.read(Path.of("examples/array-line.json"));
    SmallShop line = new SmallShop(file.shop().with(SmallShop.policy(0, 0.005)));
    file.lots().forEach(lot -> line.arrive(lot.id(), 0, lot.steps()));
    file.lots().forEach(lot -> line.update(lot.id(), 0, at(600), null));
    line.repair();
    line.finish(line.search());

    WhatIf.Answer answer = ask(line, "'type':'OUTAGE','machineId':'PHOTO-1'," + outage);

    assertThat(answer.figures().get(TOTAL_TARDINESS).current()).isPositive();
    assertThat(answer.figures().values())
        .extracting(WhatIf.Change::effect)
        .containsOnly(new Effect(0, 0, 0));
    assertThat(answer.lots()).isEmpty();
  }

  @Test
  void differencesOfBothSignsAreNoise() {
    double[] before = new double[21];
    double[] mixed = IntStream.range(-8, 13).asDoubleStream().toArray();
    double[] worse = IntStream.range(-1, 20).asDoubleStream().toArray();

    assertThat(Effect.of(before, mixed)).returns(2.0, Effect::median).matches(Effect::isNoise);
    assertThat(Effect.of(before, worse)).returns(9.0, Effect::median).matches(Effect::isClear);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'type':'OUTAGE','machineId':'C-9','duration':1 | C-9
      'type':'OUTAGE','machineId':'C-9','duration':0 | C-9
      'type':'OUTAGE','machineId':'B-1','duration':1,'startIn':5 | startsIn
      'type':'OUTAGE','machineId':'B-1','duration':1,'start':5 | startsIn
      'type':'EXPEDITE','lotId':'nobody' | nobody
      'type':'HOT_LOT','route':'r','dueIn':5,'lotId':'x' | x
      """)
  void aQuestionThatCannotBeMeantIsRefused(String members, String named) {
    assertThatThrownBy(() -> ask(members))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(named);
  }

  private WhatIf.Answer ask(String members) {
    return ask(shop, members);
  }

  private static WhatIf.Answer ask(SmallShop shop, String members) {
    Floor floor = shop.replanner.floor();
    Findings findings = new Findings();
    Optional<FloorEvent> event =
        new WhatIfReader(floor, WhatIf.now(floor, WALL))
            .read(Field.root(Json.parse(("{" + members + "}").replace('\'', '"')), findings));
    findings.requireNoErrors("; ");
    return WhatIf.of(shop.replanner, event.stream().toList(), WALL)
        .answer(new Budget.Evaluations(1), SearchObserver.NONE);
  }
}
