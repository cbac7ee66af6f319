package org.resfas.internal.gradient;

/**
 * The flux of one edge, in the form that connections, perforations and pressure faces all share:
 *
 * <pre>
 * v = factor transmissibility mean drive,     mean = weightA sA + weightB sB.
 * </pre>
 *
 * Every mean is homogeneous in s, so its weights are also its derivatives. Behind a closed valve or
 * drain both are 0.
 *
 * <p>The operator's fluxes cannot serve here: they have the host's parameters multiplied together,
 * and the adjoint needs the derivative by each.
 *
 * @param factor the edge's own mobility
 * @param sA mobility times k on the side that a positive flux leaves
 */
record Flux(
    double factor,
    double transmissibility,
    double weightA,
    double sA,
    double weightB,
    double sB,
    double drive) {
  double mean() {
    return weightA * sA + weightB * sB;
  }

  double byDrive() {
    return factor * transmissibility * mean();
  }

  double byFactor() {
    return transmissibility * mean() * drive;
  }

  double byTransmissibility() {
    return factor * mean() * drive;
  }

  double bySa() {
    return factor * transmissibility * weightA * drive;
  }

  double bySb() {
    return factor * transmissibility * weightB * drive;
  }
}
