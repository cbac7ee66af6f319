package org.resfas.internal.relaxation;

/**
 * Which derivative of a flux is taken. With conductance t and outflow v, a node's own pressure has
 * the coefficient {@code t (1 + v resistance slope)}, where the resistance is that on the node's
 * side and the slope is d ln k / dp. The bracket is what differs.
 *
 * @param weight the share of its second term that is kept
 * @param floor its least value
 */
public record Linearization(double weight, double floor) {
  /** The coefficient is frozen, so the matrix is symmetric. */
  public static final Linearization PICARD = new Linearization(0, 1);

  public static final Linearization NEWTON = new Linearization(1, Double.NEGATIVE_INFINITY);

  /** Newton's, but held to an M-matrix, which relaxation needs. */
  public static final Linearization MONOTONE_NEWTON = new Linearization(1, 0.1);

  /** Returns the bracket, given its second term. */
  public double bracket(double term) {
    double value = 1 + weight * term;
    return value > floor ? value : floor;
  }

  public boolean isSymmetric() {
    return weight == 0;
  }
}
