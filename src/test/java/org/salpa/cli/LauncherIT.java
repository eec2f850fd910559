package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.testing.ChildJvm;

/** The {@code salpa} script. */
class LauncherIT {
  @TempDir Path folder;

  /** Runs a line of shell in the folder where Salpa is installed. */
  private ChildJvm shell(String line) throws IOException {
    new Installation(folder);
    ProcessBuilder shell = new ProcessBuilder("bash", "-ec", line).directory(folder.toFile());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return new ChildJvm(folder, shell);
  }

  @Test
  void opensAFileWithANonAsciiNameInAnAsciiLocale() throws IOException {
    try (ChildJvm run =
        shell("name=$'\\xc3\\xbc.yaml'; LC_ALL=C sh salpa init $name; test -f $name")) {
      assertThat(run.awaitExit()).as(run.output()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402,8", "11.0.22,11"})
  void namesAJavaThatIsTooOld(String version, int major) throws IOException {
    Path jdk = folder.resolve("jdk");
    Files.createDirectories(jdk.resolve("bin"));
    assertThat(Files.createFile(jdk.resolve("bin/java")).toFile().setExecutable(true)).isTrue();
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");

    try (ChildJvm run =
        new Installation(folder).run(Map.of("JAVA_HOME", jdk.toString()), List.of("--version"))) {
      assertThat(run.awaitExit()).isOne();
      assertThat(run.output()).contains("is Java " + major + ", but 17 or newer is needed");
    }
  }

  @Test
  void aHintCanBePasted() throws IOException {
    try (ChildJvm run =
        shell(
            """
            mkdir 'my bin'
            ln -s ../salpa 'my bin/plan'
            'my bin/plan' init "Li's line.yaml" | grep ' check ' | bash
            """)) {
      assertThat(run.awaitExit()).as(run.output()).isZero();
      assertThat(run.output()).contains("no problems");
    }
  }

  @Test
  void outputThatIsLostInAFileIsAFailureButAClosedPipeIsNot() throws IOException {
    try (ChildJvm run =
        shell(
            """
            set -o pipefail
            ./salpa --help | true
            touch read-only
            ./salpa --help 1<read-only || echo "status $?"
            """)) {
      assertThat(run.awaitExit()).as(run.output()).isZero();
      assertThat(run.output()).containsOnlyOnce("could not be written").contains("status 1");
    }
  }
}
