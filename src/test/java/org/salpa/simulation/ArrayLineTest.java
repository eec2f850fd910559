package org.salpa.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.salpa.files.ShopFiles;
import org.salpa.files.shop.ShopFile;

class ArrayLineTest {
  @Test
  void isTheShopOfTheExampleFile() {
    ShopFile file = ShopFiles.read(Path.of("examples/array-line.json"));
    Scenario scenario = ArrayLine.scenario(file.origin());

    assertThat(file.shop()).isEqualTo(scenario.shop());
    assertThat(file.lots()).isEqualTo(scenario.lots()).hasSizeGreaterThanOrEqualTo(60);
  }
}
