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
import org.salpa.avro.PlannerCommand;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.avro.ShopModel;
import org.salpa.avro.ShopStatus;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;

/** The topics that Salpa reads and writes, without their prefix. */
public enum Topic {
  SHOP_MODELS(ShopModel.getClassSchema(), false),
  LOT_EVENTS(LotEvent.getClassSchema(), false),
  MACHINE_EVENTS(MachineEvent.getClassSchema(), false),
  COMMANDS(PlannerCommand.getClassSchema(), false),
  WHAT_IFS(null, false),
  SCHEDULES(Schedule.getClassSchema(), true),
  DISPATCH_LISTS(DispatchList.getClassSchema(), true),
  ENERGY_KPIS(EnergyKpis.getClassSchema(), true),
  LOT_FORECASTS(LotForecasts.getClassSchema(), true),
  FRONTS(SearchFront.getClassSchema(), true),
  SHOP_STATUS(ShopStatus.getClassSchema(), true),
  ENERGY_ACTUALS(EnergyActuals.getClassSchema(), true),
  WHAT_IF_ANSWERS(null, false),
  DEAD_LETTERS(null, false);

  public static final List<Topic> INPUTS =
      List.of(SHOP_MODELS, LOT_EVENTS, MACHINE_EVENTS, COMMANDS, WHAT_IFS);

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes a generated class's schema.
  private final @Nullable Schema schema;

  private final boolean compacted;

  Topic(@Nullable Schema schema, boolean compacted) {
    this.schema = schema;
    this.compacted = compacted;
  }

  /** The input topic that carries this kind of event. */
  public static Topic of(FloorEvent event) {
    if (event instanceof LotReport) {
      return LOT_EVENTS;
    }
    return event instanceof MachineReport
        ? MACHINE_EVENTS
        : event instanceof Instruction ? COMMANDS : SHOP_MODELS;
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
