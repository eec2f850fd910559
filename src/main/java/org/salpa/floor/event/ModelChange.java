package org.salpa.floor.event;

import org.salpa.model.shop.Shop;

/**
 * A new description of the shop.
 *
 * @param sequence orders models of the same time, as they came
 */
public record ModelChange(Shop shop, long time, long sequence) implements FloorEvent {
  @Override
  public String eventId() {
    return "model";
  }
}
