package org.resfas.internal.aquifer;

/**
 * The radial aquifer of AQUCT, after Carter and Tracy, Trans. AIME 219 (1960). With the total
 * influx W at the step's start t, and the influence function P and its slope P' at its end,
 *
 * <pre>
 *   q = (beta (p0 - p) - W P') / (Tc (P - P' t / Tc)).
 * </pre>
 *
 * @param influxConstant beta = angle h phi c r^2, with the angle in radians
 * @param timeConstant Tc = mu phi c r^2 / k, which is the unit of the table's times
 */
record CarterTracy(
    double initialPressure, double influxConstant, double timeConstant, InfluenceTable influence)
    implements InfluxModel {
  @Override
  public Response over(double time, double length, double total) {
    double end = (time + length) / timeConstant;
    double slope = influence.slope(end);
    // A true influence function is concave, but the rounding of a table may spoil that.
    double intercept = Math.max(0, influence.value(end) - slope * end);
    return new Response(
        influxConstant / (timeConstant * intercept + slope * length),
        initialPressure - total * slope / influxConstant);
  }

  /** The pressure far from the reservoir, as in OPM Flow. */
  @Override
  public double pressure(double total) {
    return initialPressure;
  }
}
