package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.relaxation.Drift;

/**
 * Fluxes that take mobility and k from the node that they come from. An edge with a bias, as a
 * perforation has, always takes them from the side that the bias favours.
 */
final class UpstreamFlux implements TwoPointFlux {
  private final EdgeWeights edges;
  private final int[] columns;
  private final Conductivities conductivities;
  private final double[] s;

  /** By lower entry, whether its column was upstream at the last revision. */
  private final boolean[] frozenInflows;

  UpstreamFlux(EdgeWeights edges, Conductivities conductivities, boolean[] frozenInflows) {
    this.edges = edges;
    this.conductivities = conductivities;
    this.frozenInflows = frozenInflows;
    s = conductivities.values();
    columns = edges.pattern().columns();
  }

  @Override
  public EdgeWeights edges() {
    return edges;
  }

  @Override
  public void prepare(int from, int to) {
    conductivities.update(from, to);
  }

  @Override
  public double conductance(int entry, int row, int column, double drive) {
    return edges.conductances()[entry] * s[source(edges.biases()[entry], row, column, drive)];
  }

  @Override
  public double ownConductivity(int row) {
    return s[row];
  }

  @Override
  public void differentiate(SliceDerivative slice, int[] triangle, double[] x) {
    double sign = slice.sign(triangle);
    int shift = slice.shift(triangle);
    for (int e = slice.first(triangle), end = slice.end(triangle); e < end; e++) {
      int lane = e & (LANES - 1);
      int i = slice.row + lane;
      int j = columns[e];
      int edge = slice.lowerEntry(e);
      double drive = x[i] - x[j] - sign * edges.head(edge);
      int source = source(sign * edges.biases()[edge], i, j, drive);
      double t = edges.conductances()[edge] * s[source];
      double term = drive * slice.slopes[source];
      double own = source == i ? term : 0;
      slice.conductances[i] += t;
      slice.diagonal[lane] += t * slice.linearization.bracket(own);
      slice.entries[e + shift] = -t * slice.linearization.bracket(own - term);
    }
  }

  @Override
  public void freeze(double[] x, int from, int to) {
    int[] lower = edges.pattern().lower();
    for (int row = from; row < to; row += LANES) {
      for (int e = LANES * lower[row / LANES]; e < LANES * lower[row / LANES + 1]; e++) {
        frozenInflows[e] = isInflow(e, row + (e & (LANES - 1)), x);
      }
    }
  }

  @Override
  public boolean drifted(double[] x, double factor, int from, int to) {
    int[] lower = edges.pattern().lower();
    for (int row = from; row < to; row += LANES) {
      for (int e = LANES * lower[row / LANES]; e < LANES * lower[row / LANES + 1]; e++) {
        int i = row + (e & (LANES - 1));
        if (frozenInflows[e] != isInflow(e, i, x)
            && edges.conductances()[e] > 0
            && Drift.exceeds(s[i], s[columns[e]], factor)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isInflow(int entry, int row, double[] x) {
    int column = columns[entry];
    return source(edges.biases()[entry], row, column, edges.drive(entry, x[row], x[column])) != row;
  }

  /** Returns the node whose k an entry takes. Where nothing flows, it is the better conductor. */
  private int source(double bias, int row, int column, double drive) {
    double direction = bias != 0 ? bias : drive;
    if (direction == 0) {
      return s[row] >= s[column] ? row : column;
    }
    // The direction is unpredictable, so its sign bit picks the node, and no branch does.
    return row ^ ((row ^ column) & (int) (Double.doubleToRawLongBits(direction) >> 63));
  }
}
