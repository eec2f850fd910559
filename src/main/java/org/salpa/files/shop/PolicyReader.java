package org.salpa.files.shop;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.model.DurationUnit;
import org.salpa.model.EnergyObjective;
import org.salpa.model.Preference;
import org.salpa.model.shop.Policy;

/** Reads a shop's policy and preferences. */
public final class PolicyReader {
  public static final List<String> MEMBERS =
      List.of(
          "clock",
          "solveTime",
          "prefer",
          "weights",
          "energyObjective",
          "freeze",
          "horizon",
          "margin",
          "uncertainty",
          "drift",
          "period",
          "assumedDowntime",
          "retention",
          "arrivalWait",
          "learn");
  private static final List<String> PREFERENCES =
      List.of("balanced", "makespan", "tardiness", "energy");

  private PolicyReader() {}

  static Policy read(Field field, DurationUnit unit) {
    Policy usual = Policy.DEFAULT;
    if (!field.isPresent()) {
      return usual;
    }
    field.expectMembers(MEMBERS);
    Function<Field, Long> length = value -> Durations.length(value, unit);
    Function<Field, Long> positive = value -> Durations.positive(value, unit);
    Function<Field, Duration> wallTime =
        value -> value.attempt(() -> Durations.parse(value.text())).orElse(usual.solveTime());
    return new Policy(
        field
            .get("clock")
            .or(
                usual.clock(),
                clock -> clock.choice(List.of(Policy.Clock.values()), ShopWriter::label)),
        field.get("solveTime").or(usual.solveTime(), wallTime),
        preference(field).orElse(usual.prefer()),
        field
            .get("energyObjective")
            .orNull(
                objective ->
                    objective.choice(List.of(EnergyObjective.values()), ShopWriter::label)),
        field.get("freeze").or(usual.freeze(), length),
        field.get("horizon").or(usual.horizon(), positive),
        field.get("margin").or(usual.margin(), Field::notNegative),
        field.get("uncertainty").or(usual.uncertainty(), Field::notNegative),
        field.get("drift").or(usual.drift(), length),
        field.get("period").or(usual.period(), positive),
        field.get("assumedDowntime").or(usual.assumedDowntime(), positive),
        field.get("retention").or(usual.retention(), positive),
        field.get("arrivalWait").or(usual.arrivalWait(), wallTime),
        field.get("learn").or(usual.learn(), Field::flag));
  }

  /** The preference that an object states as {@code prefer} or as {@code weights}. */
  public static Optional<Preference> preference(Field owner) {
    Field named = owner.get("prefer");
    Field weights = owner.get("weights");
    if (!weights.isPresent()) {
      return Optional.ofNullable(named.orNull(name -> name.choice(PREFERENCES, label -> label)))
          .map(Preference.NAMED::get);
    }
    if (named.isPresent()) {
      named.error("give prefer or weights, not both");
    }
    weights.expectMembers(PREFERENCES.subList(1, PREFERENCES.size()));
    ToDoubleFunction<String> weight =
        objective -> weights.get(objective).or(0.0, Field::notNegative);
    return weights.attempt(
        () ->
            new Preference(
                weight.applyAsDouble("makespan"),
                weight.applyAsDouble("tardiness"),
                weight.applyAsDouble("energy")));
  }
}
