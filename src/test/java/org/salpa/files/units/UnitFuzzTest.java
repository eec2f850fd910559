package org.salpa.files.units;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.testing.Refusals.allowingRefusal;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;

/**
 * Whatever a title or a cell holds, its unit is converted, unknown or refused with a reason. The
 * build replays the seeds; {@code JAZZER_FUZZ=1 mvn test -Dtest=UnitFuzzTest -Djazzer.hooks=true
 * -Djazzer.instrument='org.salpa.**'} looks for more.
 */
class UnitFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "Dauer in Std.",
            "price_eur_mwh",
            "release (UTC+8; dd.mm.yyyy)",
            "time [min/100 pcs]",
            "g CO2e per kWh",
            "€/kW·a",
            "电价（元/千瓦时）",
            "uph",
            "kgce/min",
            "1 day, 01:30:00.5",
            "1h 30min",
            "PT90M")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "60s")
  void isConvertedOrRefused(byte[] input) {
    String text = input == null ? "" : new String(input, UTF_8);
    Double millis = Lengths.millis(text);
    assertThat(millis == null || Double.isFinite(millis)).isTrue();
    Unit whole = Unit.parse(text);
    Stream.of(
            whole, Title.of(text).unit(), Title.named(text).implying(Unit.parse("EUR/MWh")).unit())
        .filter(Objects::nonNull)
        .forEach(UnitFuzzTest::convert);
  }

  private static void convert(Unit unit) {
    for (PowerUnit power : PowerUnit.values()) {
      ShopUnits units = new ShopUnits(DurationUnit.MINUTES, power, ZoneOffset.UTC);
      for (Measure measure : Measure.values()) {
        for (double value : new double[] {0, -1.5, 1e300}) {
          allowingRefusal(() -> assertThat(units.convert(value, unit, measure)).isFinite());
        }
      }
    }
  }
}
