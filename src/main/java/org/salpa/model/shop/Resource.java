package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

/**
 * A mask, reticle or probe card, which machines share.
 *
 * @param count how many copies there are
 * @param moveTime how long a copy takes to get to another machine
 */
public record Resource(String id, int count, long moveTime) {
  public Resource {
    require(
        count >= 0 && moveTime >= 0, "resource %s: count and moveTime must not be negative", id);
  }
}
