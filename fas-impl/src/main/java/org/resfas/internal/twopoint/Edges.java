package org.resfas.internal.twopoint;

import org.resfas.internal.layout.SlicedPattern;

/**
 * The {@link EdgeCoefficients} by the edges of the graph that the pattern was made from. A positive
 * flux leads from an edge's tail to its head.
 *
 * <p>The pattern's {@link SlicedPattern#placeOf placeOf} says where an edge is stored: nowhere if
 * it is unused, in a face of the boundary, or in a lower entry, which may point the other way.
 */
public final class Edges {
  private final SlicedPattern pattern;
  private final int[] placeOf;
  private final EdgeCoefficients coefficients;
  private final BoundaryConditions boundary;

  Edges(SlicedPattern pattern, EdgeCoefficients coefficients) {
    this.pattern = pattern;
    this.coefficients = coefficients;
    placeOf = pattern.placeOf();
    boundary = coefficients.boundary();
  }

  /**
   * Sets an edge between two nodes, unless it is unused.
   *
   * @param conductance at k = 1
   * @param bias the tail's share of the resistance, less 1/2
   * @param head the tail's pressure less the head's, when nothing flows
   */
  public void setConnection(int edge, double conductance, double bias, double head) {
    if (isUsed(edge)) {
      coefficients.set(entry(edge), conductance, sign(edge) * bias, sign(edge) * head);
    }
  }

  /** As {@link #setConnection}, for an edge that keeps its bias and its head. */
  public void setConductance(int edge, double conductance) {
    if (isUsed(edge)) {
      coefficients.weights().conductances()[entry(edge)] = conductance;
    }
  }

  /**
   * Sets an edge to the boundary, unless it is unused.
   *
   * @param conductance at k = 1
   * @param outerConductivity the k beyond it
   * @param drain whether it only lets fluid out
   */
  public void setBoundary(
      int edge, double conductance, double pressure, double outerConductivity, boolean drain) {
    if (isUsed(edge)) {
      boundary.set(face(edge), conductance, pressure);
      boundary.setOuterSide(face(edge), outerConductivity, drain);
    }
  }

  /** Returns the pressure difference that drives a flux along an edge. */
  public double drive(int edge, double[] x) {
    return isBoundary(edge)
        ? boundary.drive(face(edge), x)
        : sign(edge) * coefficients.drive(entry(edge), row(edge), x);
  }

  /** Returns the flux along an edge per unit of its {@link #drive}. */
  public double conductance(int edge, double drive) {
    return isBoundary(edge)
        ? boundary.conductance(face(edge), drive)
        : coefficients.conductance(entry(edge), row(edge), sign(edge) * drive);
  }

  /** Returns the flux along an edge, and never -0. */
  public double flux(int edge, double[] x) {
    double drive = drive(edge, x);
    return conductance(edge, drive) * drive + 0.0;
  }

  /** Overwrites the drives and conductances of a range of edges, and finds each row only once. */
  public void evaluate(double[] x, double[] drives, double[] conductances, int from, int to) {
    for (int edge = from; edge < to; edge++) {
      if (isBoundary(edge)) {
        drives[edge] = drive(edge, x);
        conductances[edge] = conductance(edge, drives[edge]);
      } else {
        int row = row(edge);
        double drive = coefficients.drive(entry(edge), row, x);
        drives[edge] = sign(edge) * drive;
        conductances[edge] = coefficients.conductance(entry(edge), row, drive);
      }
    }
  }

  private boolean isUsed(int edge) {
    return placeOf[edge] != 0;
  }

  private boolean isBoundary(int edge) {
    return face(edge) >= 0;
  }

  private int face(int edge) {
    return placeOf[edge] - pattern.lowerCount();
  }

  private int entry(int edge) {
    return Math.abs(placeOf[edge]);
  }

  private int row(int edge) {
    return pattern.rowOfEntry(entry(edge));
  }

  /** Returns 1 if the entry lies in the row of the edge's tail, and -1 if in that of its head. */
  private int sign(int edge) {
    return Integer.signum(placeOf[edge]);
  }
}
