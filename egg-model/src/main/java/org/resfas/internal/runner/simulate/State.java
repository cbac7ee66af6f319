package org.resfas.internal.runner.simulate;

/**
 * The reservoir at one time. Wells are in the order of WELSPECS.
 *
 * @param wellRates at the surface: positive for production, negative for injection
 * @param wellPressures at the reference depths; 0 for a shut well
 */
public record State(double time, double[] pressures, double[] wellRates, double[] wellPressures) {}
