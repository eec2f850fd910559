package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.salpa.files.json.Json;

class SimulateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void comparesEveryPolicyOnAShopFile() {
    assertThat(simulate("examples/paper.json", "--evaluations", "50", "--length", "2h", "--json"))
        .isZero();

    JsonNode policies = Json.parse(out.toString().getBytes(StandardCharsets.UTF_8)).get("policies");
    assertThat(policies.findValuesAsText("policy"))
        .containsExactly(
            "salpa", "planned-once", "imssa-paper", "fifo", "edd", "critical-ratio", "atc");
    assertThat(policies).allMatch(policy -> policy.get("completed").asInt() > 3);
  }

  @Test
  void printsTheChosenPoliciesOnTheArrayLineByDefault() {
    assertThat(simulate("--policies", "critical-ratio,atc", "--length", "6h")).isZero();

    assertThat(out.toString())
        .startsWith("array-line: 360 min at 85% load")
        .contains("critical-ratio", "atc")
        .doesNotContain("fifo");
  }

  @Test
  void theLoadAndTheDueDatesCountInShifts() {
    assertThat(
            simulate(
                "examples/two-shifts.yaml",
                "--policies",
                "edd",
                "--seeds",
                "1",
                "--length",
                "1680h",
                "--load",
                "0.5",
                "--due-factor",
                "2",
                "--failures",
                "0",
                "--json"))
        .isZero();

    JsonNode outcome =
        Json.parse(out.toString().getBytes(StandardCharsets.UTF_8)).at("/policies/0");
    // Ten weeks of 86 hours on two mills hold 246 lots of 7 hours.
    assertThat(outcome.get("lots").asInt()).isCloseTo(5 + 246 / 2, within(15));
    assertThat(outcome.get("late").asInt()).isLessThan(10);
  }

  @Test
  void aDemandChargeDoesNotStarveAShopOfAFewLargeMachines() {
    assertThat(
            simulate(
                "examples/two-shifts.yaml",
                "--policies",
                "salpa,atc",
                "--seeds",
                "1",
                "--length",
                "480h",
                "--evaluations",
                "20",
                "--json"))
        .isZero();

    JsonNode policies = Json.parse(out.toString().getBytes(StandardCharsets.UTF_8)).get("policies");
    assertThat(policies.at("/0/totalTardiness").asDouble())
        .isLessThan(1.5 * policies.at("/1/totalTardiness").asDouble());
  }

  @Test
  void refusesConditionsThatMakeNoSense() {
    assertThat(simulate("--load", "85")).isEqualTo(2);

    assertThat(err.toString()).contains("load must be from 0.0 to 2.0, but is 85.0");
  }

  private int simulate(String... options) {
    String[] args = Stream.concat(Stream.of("simulate"), Stream.of(options)).toArray(String[]::new);
    return Salpa.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  @Test
  void comparesSalpaWithATunedRuleOverSeveralSeeds() {
    assertThat(
            simulate(
                "examples/mini-fab.yaml",
                "--policies",
                "salpa",
                "--length",
                "24h",
                "--seeds",
                "3",
                "--evaluations",
                "20",
                "--json"))
        .isZero();

    JsonNode comparison = Json.parse(out.toString()).get("comparison");
    JsonNode energy = comparison.get("energy");
    assertThat(comparison.get("seeds").asInt()).isEqualTo(3);
    assertThat(energy.get("change").asDouble())
        .isCloseTo(
            100 * (energy.get("salpa").asDouble() / energy.get("rule").asDouble() - 1),
            within(1e-6));
    assertThat(energy.get("standardError").asDouble()).isPositive();
  }
}
