package org.resfas.internal.aquifer;

/**
 * The tank of AQUFETP, after Fetkovich, J. Pet. Technol. 23 (1971). With the total influx W, the
 * rate is J (pa - p), and its exact mean over a step dt at a constant p is
 *
 * <pre>
 *   q = C (1 - exp(-J dt / C)) / dt (pa - p),   pa = p0 - W / C.
 * </pre>
 *
 * @param capacity C: the initial volume times the total compressibility
 * @param productivity J
 */
record Fetkovich(double initialPressure, double capacity, double productivity)
    implements InfluxModel {
  @Override
  public Response over(double time, double length, double total) {
    return new Response(
        -capacity * Math.expm1(-productivity * length / capacity) / length, pressure(total));
  }

  @Override
  public double pressure(double total) {
    return initialPressure - total / capacity;
  }
}
