package org.salpa.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Shop;

class ShopFilesTest {
  @TempDir Path folder;

  private Path yaml(String fields) throws IOException {
    return Files.writeString(
        folder.resolve("shop.yaml"), "shopId: s\nstations: [{id: A, machines: 1}]\n" + fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      timeUnit: days => line 3, timeUnit: expected one of seconds, minutes, hours
      timeZone: Asia/Shangai => did you mean Asia/Shanghai?
      transportTme: 3 => did you mean transportTime?
      start: 12 => expected a time between 1973 and 2300
      lots: 3 => expected a list
      lots: [{id: 1}] => either a route or steps
      lots: [{id: 1, steps: [{station: A, duration: 0}]}] => lots[0].steps[0].duration: expected a duration above zero
      lots: [{id: 1, steps: [{station: A, duration: 1e14}]}] => within 100 years
      lots: [{id: 1, steps: [{station: A, durationByMachine: {A-2: 1}}]}] => unknown machine A-2
      lots: [{id: 1, steps: [&s {station: A, duration: 4e7}, *s]}] => over 100 years of work
      lots: [{id: 1, nextStep: 2, steps: [{station: A, duration: 1}]}] => one of the lot's 1 steps
      tariff: [{from: 8:00, price: 1}, {from: 8 AM, price: 2}] => a time that no other row
      policy: {energyObjective: cost} => for which the tariff has figures
      policy: {solveTime: 2} => with its unit
      policy: {prefer: energy, weights: {energy: 1}} => not both
      """)
  void namesTheOneCause(String fields, String message) throws IOException {
    assertThat(SampleShops.errors(yaml(fields))).singleElement().asString().contains(message);
  }

  @Test
  void jsonProblemsHaveTheirLine() throws IOException {
    String json =
        Files.readString(Path.of("examples/paper.json")).replace("\"due\": 11.5", "\"deu\": 11.5");
    assertThat(SampleShops.errors(Files.writeString(folder.resolve("shop.json"), json)))
        .containsExactly("line 13, lots[1].deu: unknown field deu; did you mean due?");
  }

  @Test
  void refusesJsonThatRepeatsAField() throws IOException {
    Path file = Files.writeString(folder.resolve("shop.json"), "{\"shopId\": 1,\n\"shopId\": 2}");
    assertThatThrownBy(() -> ShopFiles.read(file))
        .hasMessageContainingAll("line 2", "Duplicate field 'shopId'");
  }

  @Test
  void yamlMayShareParts() throws IOException {
    ShopFile file =
        ShopFiles.read(
            yaml(
                "lots:\n- &lot {id: 1, weight: 2, steps: [{station: A, duration: 1}]}\n- {id: 2, <<: *lot}"));
    assertThat(file.lots())
        .extracting(Lot::id, Lot::weight)
        .containsExactly(tuple("1", 2.0), tuple("2", 2.0));
  }

  @Test
  void refusesYamlThatRepeatsAFieldOrHoldsItself() {
    assertThatThrownBy(() -> ShopFiles.read(yaml("shopId: t")))
        .hasMessageContaining("line 3: shopId is given twice");
    assertThatThrownBy(() -> ShopFiles.read(yaml("lots: &a [*a]")))
        .hasMessageContaining("past the limit");
  }

  @Test
  void timeZeroIsALocalMidnightWithoutAStart() throws IOException {
    ShopFile file = ShopFiles.read(yaml("timeZone: asia/shanghai"));
    assertThat(file.dated()).isFalse();
    assertThat(LocalTime.ofInstant(Instant.ofEpochMilli(file.origin()), ZoneId.of("Asia/Shanghai")))
        .isEqualTo(LocalTime.MIDNIGHT);
  }

  @Test
  void aWrittenModelReadsBackTheSame() {
    Shop shop = ShopFiles.read(Path.of("src/main/resources/template/shop.json")).shop();
    Findings findings = new Findings();
    assertThat(ShopReader.readModel(Field.root(ShopWriter.model(shop), findings))).contains(shop);
    assertThat(findings.errors()).isEmpty();
  }
}
