package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.json.Json;

/**
 * Files as planners have them. Most hold one lot of 60 minutes on a machine of 100 kW, from a
 * Monday at 08:00 in Berlin, so a cost is 100 times the price of that hour.
 */
class PlannerFilesTest {
  private static final Path FILES = Path.of("src/test/resources/planner-files");

  @TempDir Path folder;

  private static CommandRun solve(Path shop) {
    CommandRun run =
        CommandRun.of(
            "solve", shop, "--evaluations", 20, "--threads", 1, "--prefer", "makespan", "--json");
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Path copyOf(String name) throws IOException {
    PathUtils.copyDirectory(FILES.resolve(name), folder);
    return folder;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      price-per-mwh          | energyCost         | 8.5   |
      hours-in-german        | makespan           | 120   |
      unit-column.xlsx       | makespan           | 120   |
      unit-in-format.xlsx    | makespan           | 120   |
      seconds-per-piece      | makespan           | 2     |
      quantity               | makespan           | 1000  |
      weight-in-kg           | totalTardiness     | 120   | Weight (kg) is a mass
      priority-and-hold      | makespan           | 60    | turn it into a weight
      setup-column           | makespan           | 90    |
      release-in-utc         | operations/0/start | 60    |
      offset-without-zone    | operations/0/start | 60    |
      day-and-month          | operations/0/start | 3.03  | if it is a date
      due-today              | totalTardiness     | 540   | set dueTime to 24:00
      due-never              | totalTardiness     | 0     |
      duration-26-hours.xlsx | makespan           | 1560  |
      merged-release.xlsx    | makespan           | 1560  |
      merged-route.xlsx      | makespan           | 30    |
      operation-numbers      | makespan           | 50    |
      setup-letter-case      | makespan           | 120   | match no recipe
      setup-same-recipe      | makespan           | 135   |
      setup-matrix           | makespan           | 150   |
      longer-than-shift      | energy             | 900   | use a calendar
      nightly-downtime       | makespan           | 60    |
      station-downtime       | operations/0/start | 240   |
      one-day-holiday        | operations/0/start | 960   |
      tariff-hour-numbers    | energyCost         | 19.33 | for hours of each day, write 08:00
      tariff-hour-band       | energyCost         | 50    |
      tariff-weekdays        | energyCost         | 10    |
      tariff-holiday         | energyCost         | 50    | ends at the next daily one
      tariff-expired         | energyCost         | -2    | the prices do not cover the plan
      day-ahead-entsoe       | energyCost         | 8.5   |
      day-ahead-clock-change | energyCost         | 8.512 | no price
      """)
  void givesTheRightPlan(String name, String figure, double value, @Nullable String warning) {
    CommandRun run = solve(FILES.resolve(name));

    assertThat(run.json().at("/plan/" + figure).asDouble(Double.NaN))
        .isCloseTo(value, within(0.005));
    if (warning == null) {
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(run.err()).contains(warning);
      assertThat(run.json().get("warnings").toString()).contains(warning);
    }
  }

  @Test
  void aHeldLotIsLeftOutAndListed() {
    JsonNode result = solve(FILES.resolve("priority-and-hold")).json();
    assertThat(result.at("/plan/operations").findValuesAsText("lotId")).containsExactly("L2");
    assertThat(result.at("/understood/heldLots")).hasToString("[\"L1\"]");
  }

  @Test
  void operationNumbersStayBesideThePositions() {
    JsonNode operations = solve(FILES.resolve("operation-numbers")).json().at("/plan/operations");
    assertThat(operations.findValuesAsText("step")).containsExactly("2", "3");
    assertThat(operations.findValuesAsText("stepId")).containsExactly("0020", "0030");
  }

  @ParameterizedTest
  @CsvSource({"24:00, 0", "08:45, 15", "00:00, 540"})
  void dueTimeSaysWhenADayIsDue(String time, int late) throws IOException {
    Files.writeString(
        copyOf("due-today").resolve("settings.csv"), "dueTime," + time, StandardOpenOption.APPEND);
    CommandRun run = solve(folder);
    assertThat(run.json().at("/plan/totalTardiness").asInt()).isEqualTo(late);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aHolidaysPriceLastsUntilItsEnd() throws IOException {
    Files.writeString(
        copyOf("tariff-holiday").resolve("tariff.csv"),
        "from,to,price\n08:00,,0.5\n22:00,,0.1\n2026-04-06,2026-04-06,0.1\n");
    assertThat(solve(folder).json().at("/plan/energyCost").asDouble()).isEqualTo(10);
  }

  @Test
  void underACalendarALongStepPausesOverNight() throws IOException {
    Files.delete(copyOf("longer-than-shift").resolve("downtime.csv"));
    Files.writeString(folder.resolve("calendars.csv"), "days,from,to\nMon-Fri,08:00,16:00\n");
    // 480 minutes on Monday, and the last 60 from Tuesday at 08:00.
    assertThat(solve(folder).json().at("/plan/makespan").asInt()).isEqualTo(1500);
  }

  @Test
  void workWaitsForACheapWeekendBeyondTheHorizon() {
    JsonNode result =
        CommandRun.of(
                "solve",
                FILES.resolve("cheap-weekend"),
                "--evaluations",
                500,
                "--prefer",
                "energy",
                "--json")
            .json();
    assertThat(result.at("/plan/energyCost").asDouble()).isEqualTo(10);
    // From Thursday at 08:00 to the first hour of Saturday.
    assertThat(result.at("/plan/makespan").asInt()).isEqualTo(41 * 60);
  }

  @Test
  void theBottleneckCountsItsShifts() {
    // Each mill has 1,050 minutes of work and 86 hours a week; the oven has 1,200 and 164.
    assertThat(CommandRun.of("check", "examples/two-shifts.yaml").out())
        .contains("two-shifts is open 86 h a week, with 1 holiday", "bottleneck, MILL")
        .containsPattern("OVEN .* 60%");
  }

  @Test
  void aNightlyDowntimeIsNeverSpanned() throws IOException {
    Files.writeString(
        copyOf("nightly-downtime").resolve("lots.csv"),
        "id,route,release\nL1,R,2026-03-02 16:30\n");
    assertThat(solve(folder).json().at("/plan/operations/0/start").asInt()).isEqualTo(1440);
  }

  @ParameterizedTest
  @CsvSource({"check", "solve"})
  void aCommandSaysHowItReadTheFile(String command) {
    Path shop = FILES.resolve("day-ahead-entsoe");
    assertThat(
            (command.equals("check")
                    ? CommandRun.of(command, shop)
                    : CommandRun.of(command, shop, "--order", "L1"))
                .out())
        .contains(
            "Read in minutes and kW, time zone Europe/Berlin, from 2026-03-02 08:00.",
            "0.085 EUR/kWh, from 2026-03-02 08:00 to 2026-03-02 09:00",
            "price of tariff from EUR/MWh");
  }

  @Test
  void solveNamesTheLateLotsAndWhatItIgnored() {
    Path shop = FILES.resolve("weight-in-kg");
    assertThat(CommandRun.of("solve", shop, "--order", "L1,L2").out())
        .contains(
            "ignored: column Weight (kg) of lots",
            "lot L2 is 90 min late: due at 2026-03-02 08:30, complete at 2026-03-02 10:00",
            "queues at A",
            "lot L1 is 30 min late");
    assertThat(
            CommandRun.of("solve", shop, "--order", "L1,L2", "--json")
                .json()
                .at("/plan/lateLots/0"))
        .isEqualTo(
            Json.parse(
                """
 {"lotId": "L2", "completion": 120, "due": 30, "tardiness": 90, "latenessParts": [
  {"cause": "QUEUE", "stationId": "A", "time": 60}, {"cause": "UNREACHABLE", "time": 30}]}
 """));
  }

  @Test
  void solveShowsTheCurrencyAndThePeak() {
    Path shop = FILES.resolve("price-per-mwh");
    assertThat(CommandRun.of("solve", shop, "--order", "L1").out())
        .contains("cost (EUR)", "peak (kW)");
    assertThat(solve(shop).json().at("/front/0/peakPower").asDouble()).isEqualTo(100);
  }
}
