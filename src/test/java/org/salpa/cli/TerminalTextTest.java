package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.cli.print.TextTable;

class TerminalTextTest {
  @Test
  void aChineseCharacterTakesTwoCellsOfATable() {
    TextTable table = new TextTable(List.of("lot", "n"));
    table.add(List.of("批次甲", "1"));
    table.add(List.of("LOT-01", "2"));
    StringWriter out = new StringWriter();

    table.print(new PrintWriter(out, true));

    assertThat(out.toString().lines().skip(1)).containsExactly("批次甲  1", "LOT-01  2");
  }

  @Test
  void theHelpLeadsFromTheDemoOverFilesToTheService() {
    assertThat(CommandRun.of("--help").out())
        .containsSubsequence(
            "\n  demo ",
            "\n  init ",
            "\n  check ",
            "\n  solve ",
            "\n  dev ",
            "\n  send ",
            "\n  watch ",
            "\n  serve ",
            "\n  cosim ");
  }
}
