package org.resfas.internal.relaxation;

/**
 * Which derivative of a flux is taken. With conductance t and outflow v, a node's own pressure has
 * the coefficient {@code t (1 + v resistance slope)}, where the resistance is that on the node's
 * side and the slope is d ln k / dp. The bracket is what differs.
 */
public enum Linearization {
  /** The coefficient is frozen, so the matrix is symmetric. */
  PICARD(0, 1),

  NEWTON(1, Double.NEGATIVE_INFINITY),

  /** Newton's, but held to an M-matrix, which relaxation needs. */
  MONOTONE_NEWTON(1, 0.1);

  /** The share of the bracket's second term that is kept, and the bracket's least value. */
  private final double weight;

  private final double floor;

  Linearization(double weight, double floor) {
    this.weight = weight;
    this.floor = floor;
  }

  /** Returns the bracket, given its second term. */
  public double bracket(double term) {
    double value = 1 + weight * term;
    return value > floor ? value : floor;
  }

  public boolean isSymmetric() {
    return weight == 0;
  }
}
