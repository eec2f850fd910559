package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;

/**
 * One visit of a lot to a station. {@code docs/shop-file.md} explains each field. Other steps are
 * named by their position in the route, from 1.
 *
 * @param id the MES's own operation code
 * @param duration the time on any machine; with {@code durationByMachine}, the shortest of them
 * @param durationByMachine the eligible machines and their times; empty when all are eligible
 * @param resources the operation holds one copy of each
 * @param minWait the least time from the previous step's end to this step's start
 * @param maxWait a soft limit on the time from the end of {@code maxWaitFrom} to this step's start
 * @param maxWaitFrom null for the previous step
 * @param sampling the share of lots that run it
 * @param unbroken whether it must fit in one opening of its machine's calendar
 */
public record Step(
    @Nullable String id,
    String station,
    long duration,
    Map<String, Long> durationByMachine,
    long durationPerPiece,
    @Nullable String recipe,
    @Nullable Cascade cascade,
    @Nullable Batch batch,
    List<String> resources,
    @Nullable Integer sameMachineAs,
    long minWait,
    @Nullable Long maxWait,
    @Nullable Integer maxWaitFrom,
    double sampling,
    boolean unbroken) {

  /** How soon after this step's start a cascading tool may begin its next setup or lot. */
  public record Cascade(long interval, long intervalPerPiece) {
    public Cascade {
      require(interval + intervalPerPiece > 0, "a cascade's interval must be at least 1 ms");
    }

    public long intervalFor(int quantity) {
      return interval + intervalPerPiece * quantity;
    }
  }

  /** How many pieces may share one run. The minimum is a soft limit. */
  public record Batch(int max, int min) {
    public Batch {
      require(
          min >= 1 && min <= max, "a batch's min of %d must be from 1 to its max of %d", min, max);
    }
  }

  public Step {
    // Map.copyOf takes quadratic time for ids whose hashes are close.
    durationByMachine =
        durationByMachine.isEmpty()
            ? Map.of()
            : Collections.unmodifiableMap(new HashMap<>(durationByMachine));
    resources = List.copyOf(resources);
    if (!durationByMachine.isEmpty()) {
      duration = Collections.min(durationByMachine.values());
    }
    if (duration + durationPerPiece <= 0) {
      throw new InvalidInputException("a step at station " + station + " must take at least 1 ms");
    }
    require(batch == null || cascade == null, "a step has a batch or an interval, not both");
  }

  public static Step at(String station, long duration) {
    return builder(station).duration(duration).build();
  }

  public static Builder builder(String station) {
    return new Builder(station);
  }

  /** Whether a machine of this step's station may run it for a lot of this size. */
  public boolean allows(Machine machine, int quantity) {
    return isEligible(machine)
        && machine.holds(quantity)
        && fitsIn(machine.longestOperation(unbroken), machine, quantity);
  }

  public boolean isEligible(Machine machine) {
    return durationByMachine.isEmpty() || durationByMachine.containsKey(machine.id());
  }

  boolean fitsIn(long longest, Machine machine, int quantity) {
    return longest == Long.MAX_VALUE || durationOn(machine.id(), quantity) <= longest;
  }

  public long durationOn(String machineId, int quantity) {
    return durationByMachine.getOrDefault(machineId, duration) + durationPerPiece * quantity;
  }

  /** The time on the fastest machine. */
  public long durationFor(int quantity) {
    return duration + durationPerPiece * quantity;
  }

  /** The machine time that a lot of this size takes, if its batch is full or its tool cascades. */
  public double loadFor(int quantity) {
    if (cascade != null) {
      return (double) cascade.intervalFor(quantity);
    }
    return (double) durationFor(quantity) / (batch == null ? 1 : Math.max(1, batch.max / quantity));
  }

  /** This step with other times, and for these machines alone if any are named. */
  public Step withTimes(long onAll, Map<String, Long> byMachine, long perPiece) {
    return new Step(
        id,
        station,
        onAll,
        byMachine,
        perPiece,
        recipe,
        cascade,
        batch,
        resources,
        sameMachineAs,
        minWait,
        maxWait,
        maxWaitFrom,
        sampling,
        unbroken);
  }

  /** The step from whose end {@link #maxWait} counts, given this step's own position. */
  public int waitsFrom(int position) {
    return maxWaitFrom == null ? position - 1 : maxWaitFrom;
  }

  /** Collects the fields of a step, most of which are optional. */
  public static final class Builder {
    private final String station;
    private @Nullable String id;
    private long duration;
    private Map<String, Long> durationByMachine = Map.of();
    private long durationPerPiece;
    private @Nullable String recipe;
    private @Nullable Cascade cascade;
    private @Nullable Batch batch;
    private List<String> resources = List.of();
    private @Nullable Integer sameMachineAs;
    private long minWait;
    private @Nullable Long maxWait;
    private @Nullable Integer maxWaitFrom;
    private double sampling = 1;
    private boolean unbroken;

    private Builder(String station) {
      this.station = station;
    }

    @CanIgnoreReturnValue
    public Builder id(@Nullable String value) {
      id = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder duration(long value) {
      duration = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder durationByMachine(Map<String, Long> value) {
      durationByMachine = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder durationPerPiece(long value) {
      durationPerPiece = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder recipe(@Nullable String value) {
      recipe = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder cascade(@Nullable Cascade value) {
      cascade = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder batch(@Nullable Batch value) {
      batch = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder resources(List<String> value) {
      resources = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder sameMachineAs(@Nullable Integer value) {
      sameMachineAs = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder minWait(long value) {
      minWait = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder maxWait(@Nullable Long value) {
      maxWait = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder maxWaitFrom(@Nullable Integer value) {
      maxWaitFrom = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder sampling(double value) {
      sampling = value;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder unbroken(boolean value) {
      unbroken = value;
      return this;
    }

    public Step build() {
      return new Step(
          id,
          station,
          duration,
          durationByMachine,
          durationPerPiece,
          recipe,
          cascade,
          batch,
          resources,
          sameMachineAs,
          minWait,
          maxWait,
          maxWaitFrom,
          sampling,
          unbroken);
    }
  }
}
