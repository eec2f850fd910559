package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.util.List;

/** The steps that the lots of one product go through. */
public record Route(String id, List<Step> steps) {
  public Route {
    require(!steps.isEmpty(), "route %s has no steps", id);
    steps = List.copyOf(steps);
  }
}
