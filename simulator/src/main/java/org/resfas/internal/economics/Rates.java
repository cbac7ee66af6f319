package org.resfas.internal.economics;

/**
 * The surface rates through the open perforations of a well while it flows, in the order of its
 * well indices. They are positive for production.
 */
public record Rates(double[] water, double[] oil) {}
