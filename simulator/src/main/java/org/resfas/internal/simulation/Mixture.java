package org.resfas.internal.simulation;

/** Surface volumes of water and of oil, per unit of something. */
record Mixture(double water, double oil) {
  static final Mixture WATER = new Mixture(1, 0);
}
