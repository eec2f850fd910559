package org.salpa.stream.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.Salp;

class LearnedRowTest {
  @Test
  void whatIsLearnedComesBackWhole() {
    Salp rule = Salp.USUAL.with(RuleSetting.LOSS_AVERSION, 7);
    Learned learned =
        new Learned(
            rule,
            new Salp(Salp.USUAL.settings(), Map.of("批次", -2.5)),
            Map.of("PHOTO", 1.4),
            1,
            2,
            3);

    assertThat(
            Packing.unpack(
                Packing.packPlain(out -> LearnedRow.write(learned, out)), LearnedRow::read))
        .isEqualTo(learned);
  }
}
