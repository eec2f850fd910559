package org.salpa.floor.learning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.meter.MeteredEnergy;
import org.salpa.model.Interval;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;

/**
 * Works out a floor's {@link Calibration}. That follows from the events which the floor keeps, so
 * nothing more is stored. Each part is worked out again only when its events have changed.
 */
public final class Calibrator {
  private static final int READINGS_FITTED = 200;

  /** Readings count from the end of their quarter of an hour, so that not each one costs a fit. */
  private static final long FIT_PERIOD = Duration.ofMinutes(15).toMillis();

  private static final int STOPS_COUNTED = 30;

  /** Remembers one value for each id, with what it was made from. */
  private static final class Memo<V> {
    private final Map<String, Map.Entry<Object, V>> values = new HashMap<>();

    V get(String id, Object inputs, Supplier<V> make) {
      Map.Entry<Object, V> known = values.get(id);
      if (known == null || !known.getKey().equals(inputs)) {
        known = Map.entry(inputs, make.get());
        values.put(id, known);
      }
      return known.getValue();
    }
  }

  private final Floor floor;
  private final Memo<List<RunSamples.Sample>> runs = new Memo<>();
  private final Memo<StationPace> paces = new Memo<>();
  private final Memo<StatePower> powers = new Memo<>();

  public Calibrator(Floor floor) {
    this.floor = floor;
  }

  public Calibration calibration() {
    if (!floor.shop().policy().learn()) {
      return Calibration.NONE;
    }
    Calibration found =
        new Calibration(new HashMap<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>());
    for (Station station : floor.shop().stations()) {
      learnPace(station, found);
      for (Machine machine : station.machines()) {
        learnRepairTime(station, machine, found);
        learnPower(station, machine, found);
      }
    }
    return found;
  }

  private void learnPace(Station station, Calibration found) {
    long revisions = station.machines().stream().mapToLong(this::revision).sum();
    StationPace pace =
        paces.get(
            station.id(),
            List.of(floor.index(), revisions),
            () ->
                new StationPace(
                    station.id(),
                    station.machines().stream().flatMap(machine -> runs(station, machine))));
    pace.pace().ifPresent(own -> found.paces().put(station.id(), own));
    found.deviations().addAll(pace.deviations());
  }

  private Stream<RunSamples.Sample> runs(Station station, Machine machine) {
    return runs
        .get(machine.id(), revision(machine), () -> RunSamples.of(floor, station, machine))
        .stream();
  }

  /** For a machine that is broken: by its own stops if it has had enough, or else its station's. */
  private void learnRepairTime(Station station, Machine machine, Calibration found) {
    if (floor
        .history(machine.id())
        .state()
        .filter(last -> last.state() == EquipmentState.UNSCHEDULED_DOWN)
        .isEmpty()) {
      return;
    }
    List<Long> own = stops(List.of(machine));
    boolean isOwn = own.size() >= Estimate.FEWEST_SAMPLES;
    List<Long> lengths = isOwn ? own : stops(station.machines());
    if (lengths.size() < Estimate.FEWEST_SAMPLES) {
      return;
    }
    found.repairTimes().put(machine.id(), lengths);
    Calibration.Deviation deviation =
        new Calibration.Deviation(
            Calibration.Figure.REPAIR_TIME,
            station.id(),
            isOwn ? machine.id() : null,
            null,
            (double) floor.shop().policy().assumedDowntime(),
            Estimate.median(lengths.stream().mapToDouble(Long::doubleValue).toArray()),
            lengths.size());
    if (!found.deviations().contains(deviation)) {
      found.deviations().add(deviation);
    }
  }

  private List<Long> stops(List<Machine> machines) {
    return machines.stream()
        .flatMap(machine -> floor.history(machine.id()).stopsSince(floor.remembersFrom()))
        .sorted(Comparator.comparingLong(Interval::end).reversed())
        .limit(STOPS_COUNTED)
        .map(stop -> stop.end() - stop.start())
        .toList();
  }

  private void learnPower(Station station, Machine machine, Calibration found) {
    NavigableMap<Long, MeterReport> readings = floor.meters().of(machine.id());
    if (readings.isEmpty()) {
      return;
    }
    long until = readings.lastKey() - readings.lastKey() % FIT_PERIOD;
    StatePower fitted =
        powers.get(
            machine.id(),
            List.of(
                until,
                floor.meters().revision(machine.id()),
                revision(machine),
                floor.history(machine.id()).latest(1)),
            () -> {
              long from =
                  readings.headMap(until, true).descendingKeySet().stream()
                      .limit(READINGS_FITTED)
                      .reduce(until, Math::min);
              return new StatePower(
                  station.id(),
                  machine,
                  floor.shop().powerUnit(),
                  new MeteredEnergy(floor, machine, from, until).stretches());
            });
    if (!fitted.deviations().isEmpty()) {
      found.power().put(machine.id(), fitted.rating());
      found.deviations().addAll(fitted.deviations());
    }
  }

  private long revision(Machine machine) {
    return floor.history(machine.id()).revision();
  }
}
