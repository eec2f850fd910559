package org.salpa.engine.flat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.salpa.model.shop.SetupTable;

class SparseSetupsTest {
  private static final List<String> NAMES = List.of("a", "b", "c", SetupTable.ANY);

  @Test
  void agreesWithTheTable() {
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      Map<SetupTable.Change, Long> rows = new HashMap<>();
      for (int row = random.nextInt(16); row > 0; row--) {
        rows.put(
            new SetupTable.Change(NAMES.get(random.nextInt(4)), NAMES.get(random.nextInt(4))),
            random.nextLong(50));
      }
      SetupTable table = new SetupTable(rows);
      List<String> used = NAMES.subList(0, random.nextInt(5));
      Map<String, Integer> numbers = new HashMap<>();
      used.forEach(name -> numbers.put(name, numbers.size() + 1));
      SparseSetups sparse = new SparseSetups(table, numbers);

      long longest = 0;
      for (int from = 0; from <= used.size(); from++) {
        for (int to = 0; to <= used.size(); to++) {
          long time =
              table.between(
                  from == 0 ? null : used.get(from - 1), to == 0 ? null : used.get(to - 1));
          assertThat(sparse.between(from, to)).isEqualTo(time);
          longest = Math.max(longest, time);
        }
      }
      assertThat(sparse.longest()).as("%s in %s", used, rows).isEqualTo(longest);
    }
  }
}
