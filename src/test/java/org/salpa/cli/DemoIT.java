package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.testing.ChildJvm;

class DemoIT {
  @TempDir Path folder;

  @Test
  void printsThePlansAndBothScoresAndNothingElseAndStopsCleanly() throws Exception {
    try (ChildJvm demo =
        ChildJvm.salpa(
            folder,
            "demo",
            "--kafka-port",
            "0",
            "--registry-port",
            "0",
            "--http-port",
            "0",
            "--speed",
            "600")) {
      demo.awaitOutput("IMPROVED")
          .awaitOutput("plan 6")
          .awaitOutput("Score, Salpa to the tuned rule:  completed");
      demo.signal("TERM");

      assertThat(demo.awaitExit()).isZero();
      assertThat(demo.output()).contains("Dashboard        http://127.0.0.1:");
      assertThat(demo.output().lines().dropWhile(line -> !line.startsWith("Playing")).skip(1))
          .isNotEmpty()
          .allMatch(
              line ->
                  line.startsWith("Score")
                      || line.matches(
                          "array-line plan \\d+ .* [A-Z]+ +WIP \\d+  makespan .* tardiness .* energy .* took \\d+ ms"));
      assertThat(folder).isDirectoryNotContaining("glob:**/salpa-dev-*");
    }
  }

  @Test
  void aTakenPortIsNamedWithTheOptionThatChangesIt() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ChildJvm demo =
            ChildJvm.salpa(
                folder,
                "demo",
                "--kafka-port",
                "0",
                "--registry-port",
                "0",
                "--http-port",
                Integer.toString(taken.getLocalPort()))) {
      assertThat(demo.awaitExit()).isEqualTo(1);
      assertThat(demo.output().lines())
          .singleElement()
          .asString()
          .contains("port " + taken.getLocalPort() + " is already in use", "--http-port");
    }
  }
}
