package org.resfas.internal.solver;

/** The kinds of random matrix in the sweep. */
enum MatrixFamily {
  LENSES,
  IDENTITY_ROWS,
  PENALTY_ROWS,
  CLOSED_REGIONS,
  CPR_BLOCKS,
  TIME_STEPS,
  SCALED_ROWS,
  TRANSPOSES;

  /** Returns a system of up to about {@code size} rows. */
  HostSystem system(long seed, int size) {
    RandomMatrices random = new RandomMatrices(seed * values().length + name().hashCode(), size);
    switch (this) {
      case LENSES -> random.lenses();
      case IDENTITY_ROWS -> random.identityRows();
      case PENALTY_ROWS -> random.penaltyRows();
      case CLOSED_REGIONS -> random.closedRegions();
      case CPR_BLOCKS -> random.cprBlock();
      case TIME_STEPS -> random.timeStep();
      case SCALED_ROWS -> random.scaledRows();
      case TRANSPOSES -> random.transpose();
    }
    return random.system;
  }
}
