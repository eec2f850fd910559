package org.salpa.floor.event;

import org.salpa.model.shop.Shop;

/**
 * A new description of the shop.
 *
 * @param sequence orders models of the same time, as they came
 * @param timed whether it states its time; if not, the time is when it was sent
 */
public record ModelChange(Shop shop, long time, long sequence, boolean timed)
    implements FloorEvent {
  public ModelChange(Shop shop, long time, long sequence) {
    this(shop, time, sequence, true);
  }

  @Override
  public String eventId() {
    return "model";
  }
}
