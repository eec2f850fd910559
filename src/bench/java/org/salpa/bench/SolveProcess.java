package org.salpa.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.salpa.model.DurationUnit;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;

/** Runs {@code ./salpa solve} as a user does, in a fresh JVM, and reads its plans back. */
public final class SolveProcess {
  private final Instance instance;
  private final ProcessBuilder process;

  public SolveProcess(Instance instance, Duration time) {
    this.instance = instance;
    process =
        new ProcessBuilder(
            launcher(),
            "solve",
            instance.path().toString(),
            "--json",
            "--time",
            time.toMillis() + "ms");
  }

  public SolveProcess with(String option, String value) {
    process.command().addAll(List.of(option, value));
    return this;
  }

  public SolveProcess withSeed(int seed) {
    return with("--seed", String.valueOf(seed));
  }

  /** The launcher of the checkout that the benchmark runs from. */
  public static String launcher() {
    return Bench.CHECKOUT.resolve("salpa").toString();
  }

  public SolveProcess withJavaOptions(String options) {
    process.environment().put("JAVA_OPTS", options);
    return this;
  }

  /** The plan that the command chooses. */
  public Plan plan() throws IOException, InterruptedException {
    return toPlan(output(process).get("plan"));
  }

  /** Every plan of the front. */
  public List<Plan> front() throws IOException, InterruptedException {
    process.command().add("--all-plans");
    return output(process).get("front").valueStream().map(this::toPlan).toList();
  }

  /**
   * Runs a process to its end, and parses what it printed. A file keeps this JVM idle meanwhile.
   */
  public static JsonNode output(ProcessBuilder builder) throws IOException, InterruptedException {
    Path printed = Files.createTempFile("salpa-bench", ".json");
    try {
      Process running =
          builder
              .redirectOutput(printed.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (!running.waitFor(10, TimeUnit.MINUTES)) {
        running.destroyForcibly();
        throw new IOException(builder.command() + " did not end");
      }
      if (running.exitValue() != 0) {
        throw new IOException(builder.command() + " ended with status " + running.exitValue());
      }
      return new ObjectMapper().readTree(printed.toFile());
    } finally {
      Files.delete(printed);
    }
  }

  private Plan toPlan(JsonNode plan) {
    DurationUnit unit = instance.file().shop().timeUnit();
    Objectives stated =
        new Objectives(
            unit.toMillis(plan.get("makespan").asDouble()),
            plan.get("totalTardiness").asDouble() * (double) unit.toMillis(1),
            plan.get("energy").asDouble(),
            plan.has("energyCost") ? plan.get("energyCost").asDouble() : null,
            plan.has("carbon") ? plan.get("carbon").asDouble() : null,
            plan.has("peakPower") ? plan.get("peakPower").asDouble() : null);
    return new Plan(
        stated,
        plan.get("operations").valueStream().map(this::toOperation).toList(),
        plan.path("setups").valueStream().map(this::toSpan).toList(),
        plan.path("sleeps").valueStream().map(this::toSpan).toList());
  }

  private Operation toOperation(JsonNode node) {
    MachineSpan span = toSpan(node);
    return new Operation(
        node.get("lotId").asText(),
        node.get("step").asInt(),
        span.machineId(),
        span.start(),
        span.end());
  }

  private MachineSpan toSpan(JsonNode node) {
    return new MachineSpan(
        node.get("machineId").asText(), instant(node.get("start")), instant(node.get("end")));
  }

  private long instant(JsonNode time) {
    return instance.file().origin() + instance.file().shop().timeUnit().toMillis(time.asDouble());
  }
}
