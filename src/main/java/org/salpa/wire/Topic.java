package org.salpa.wire;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.DispatchList;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.EnergyKpis;
import org.salpa.avro.LotEvent;
import org.salpa.avro.LotForecasts;
import org.salpa.avro.MachineEvent;
import org.salpa.avro.MeterReading;
import org.salpa.avro.PlannerCommand;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.avro.ShopModel;
import org.salpa.avro.ShopStatus;
import org.salpa.avro.ShopWarnings;
import org.salpa.files.event.EventKind;
import org.salpa.floor.event.FloorEvent;

/** The topics that Salpa reads and writes, without their prefix. */
public enum Topic {
  SHOP_MODELS(ShopModel.getClassSchema(), false),
  LOT_EVENTS(LotEvent.getClassSchema(), false),
  MACHINE_EVENTS(MachineEvent.getClassSchema(), false),
  COMMANDS(PlannerCommand.getClassSchema(), false),
  METER_READINGS(MeterReading.getClassSchema(), false),
  WHAT_IFS(null, false),
  SCHEDULES(Schedule.getClassSchema(), true),
  DISPATCH_LISTS(DispatchList.getClassSchema(), true),
  ENERGY_KPIS(EnergyKpis.getClassSchema(), true),
  LOT_FORECASTS(LotForecasts.getClassSchema(), true),
  FRONTS(SearchFront.getClassSchema(), true),
  SHOP_STATUS(ShopStatus.getClassSchema(), true),
  ENERGY_ACTUALS(EnergyActuals.getClassSchema(), true),
  WARNINGS(ShopWarnings.getClassSchema(), true),
  WHAT_IF_ANSWERS(null, false),
  DEAD_LETTERS(null, false);

  public static final List<Topic> INPUTS =
      List.of(SHOP_MODELS, LOT_EVENTS, MACHINE_EVENTS, COMMANDS, METER_READINGS, WHAT_IFS);

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes a generated class's schema.
  private final @Nullable Schema schema;

  private final boolean compacted;

  Topic(@Nullable Schema schema, boolean compacted) {
    this.schema = schema;
    this.compacted = compacted;
  }

  /** The input topic that carries this kind of event. */
  public static Topic of(FloorEvent event) {
    return of(EventKind.of(event));
  }

  public static Topic of(EventKind kind) {
    return switch (kind) {
      case MODEL -> SHOP_MODELS;
      case LOT -> LOT_EVENTS;
      case MACHINE -> MACHINE_EVENTS;
      case METER -> METER_READINGS;
      case COMMAND -> COMMANDS;
    };
  }

  /** The kind of event on this topic, which must carry one. */
  public EventKind kind() {
    return switch (this) {
      case SHOP_MODELS -> EventKind.MODEL;
      case LOT_EVENTS -> EventKind.LOT;
      case MACHINE_EVENTS -> EventKind.MACHINE;
      case METER_READINGS -> EventKind.METER;
      case COMMANDS -> EventKind.COMMAND;
      default -> throw new IllegalStateException(this + " carries no events");
    };
  }

  /** Empty for a topic that holds no Avro. */
  public Optional<Schema> schema() {
    return Optional.ofNullable(schema);
  }

  public boolean isCompacted() {
    return compacted;
  }

  public String suffix() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
