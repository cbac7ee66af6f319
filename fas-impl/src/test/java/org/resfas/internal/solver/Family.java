package org.resfas.internal.solver;

import org.resfas.api.Problem;

/** The kinds of random problem in the sweep. */
enum Family {
  MIXED(RandomProblems::of),
  SEALED(Reservoirs::sealed),
  HYDROSTATIC(Reservoirs::hydrostatic),
  WELL_FIELD(Reservoirs::wellField),
  CLOSED(Reservoirs::closed),
  THIN_LAYERS(Reservoirs::thinLayers),
  CHANNELLED(Reservoirs::channelled),
  DEAD_CELLS(Reservoirs::deadCells),
  FRACTURED(Reservoirs::fractured),
  SOIL(Groundwater::soil),
  AQUIFER(Groundwater::aquifer),
  UNCONFINING(Groundwater::unconfining);

  private interface Maker {
    Problem make(long seed, int size);
  }

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Maker maker;

  Family(Maker maker) {
    this.maker = maker;
  }

  /** Returns a problem of up to about {@code size} cells. */
  Problem problem(long seed, int size) {
    return maker.make(seed, size);
  }
}
