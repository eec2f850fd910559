package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solv|unknown command solv; did you mean solve?",
        "version|did you mean --version?",
        "solve a --outt b|unknown option --outt; did you mean --out?",
        "solve a --eval=5|unknown option --eval; did you mean --evaluations?",
        "solve my line.xlsx|unexpected argument \"line.xlsx\"; if a name has spaces",
        "watch fab1|watch takes only options",
        "solve a --threads two|--threads: expected a whole number, but found \"two\"",
        "solve a --threads 9999999999|--threads: expected a smaller number",
        "simulate --load 0,9|--load: expected a number such as",
        "solve a --algorithm x|--algorithm: expected one of imssa, imssa-paper, but",
        "simulate --policies fifo,x|--policies: expected one of salpa, planned-once,",
        "doctor --set x|--set: expected NAME=VALUE",
        "solve a --time 10|with its unit"
      })
  void aMistakeGetsItsCauseAndTheWayToTheHelp(String command, String message) {
    CommandRun run = CommandRun.of((Object[]) command.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message, "--help").hasLineCount(2);
  }

  @Test
  void helpIsACommandToo() {
    assertThat(CommandRun.of("help")).isEqualTo(CommandRun.of("--help"));
    assertThat(CommandRun.of("help", "solve")).isEqualTo(CommandRun.of("solve", "--help"));
  }

  @Test
  void aDataFolderWithACommaIsRefused(@TempDir Path folder) {
    Path data = folder.resolve("a,b");

    CommandRun run =
        CommandRun.of(
            "dev", "--data", data, "--kafka-port=0", "--registry-port=0", "--http-port=0");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("comma", "--data").hasLineCount(1);
    assertThat(data).doesNotExist();
  }
}
