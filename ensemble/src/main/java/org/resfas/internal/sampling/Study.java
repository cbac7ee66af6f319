package org.resfas.internal.sampling;

import java.io.Serializable;

/**
 * All that samples depend on.
 *
 * @param outlet the pressure faces whose outflow is the quantity of interest
 * @param levels the most levels, the finest included; 0 leaves it to the size of the grid
 */
public record Study(
    Flow flow, Spde spde, int[] outlet, int levels, int factor, long seed, Numerics numerics)
    implements Serializable {
  public Study with(Numerics other) {
    return new Study(flow, spde, outlet, levels, factor, seed, other);
  }
}
