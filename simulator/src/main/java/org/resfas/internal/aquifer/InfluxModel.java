package org.resfas.internal.aquifer;

/** How an aquifer yields water. Pressures are at its datum, and volumes at the surface. */
interface InfluxModel {
  /** The mean rate of influx over a step is conductance * (pressure - that at the step's end). */
  record Response(double conductance, double pressure) {}

  /** Returns its response over a step from some time, by which it has yielded some total. */
  Response over(double time, double length, double total);

  /** Returns the pressure that is reported when it has yielded some total. */
  double pressure(double total);
}
