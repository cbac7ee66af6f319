package org.resfas.internal.adjoint;

import static org.resfas.internal.adjoint.StepJacobian.FACE;
import static org.resfas.internal.adjoint.StepJacobian.OIL;
import static org.resfas.internal.adjoint.StepJacobian.S_A;
import static org.resfas.internal.adjoint.StepJacobian.S_B;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.simulation.WellJacobian;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.FlowOrder;
import org.resfas.internal.transport.Subdomains;

/**
 * The transpose of transport under a fixed total flux. With a the slope of a side's outflow of
 * water by the cell's own saturation,
 *
 * <pre>
 * (pores / dt + a of its wells) y_i + sum over its sides of a (y_i - y_j) = r_i.
 * </pre>
 *
 * Value travels against the flow, so Gauss-Seidel runs in the reverse of its order.
 */
final class AdjointTransport {
  /** Sweeps go on until the residual is this share of the first. */
  private static final double REDUCTION = 0.1;

  private static final int MOST_SWEEPS = 200;

  private final StepJacobian jacobian;
  private final Subdomains subdomains;
  private final Adjacency faces;

  /** By face, for its cell a and then its cell b, as {@link Adjacency#sides} counts. */
  private final double[] slopes;

  private final double[] diagonal;
  private final double[] solution;
  private @Nullable FlowOrder order;
  private int[] cells = {};

  AdjointTransport(StepJacobian jacobian, Subdomains subdomains) {
    this.jacobian = jacobian;
    this.subdomains = subdomains;
    faces = subdomains.faces;
    slopes = new double[2 * faces.count()];
    diagonal = new double[faces.cellCount()];
    solution = new double[faces.cellCount()];
  }

  /** Takes in the Jacobian's present values. */
  void update() {
    double[] fluxes = jacobian.totalFluxes;
    order = order == null ? new FlowOrder(subdomains, fluxes) : order.follow(fluxes);
    cells = order.cells;
    CellTerms water = jacobian.water;
    for (int cell = 0; cell < diagonal.length; cell++) {
      diagonal[cell] = water.amountsS[cell] * water.volume(cell) / jacobian.length;
    }
    subdomains.forFaces(this::loadFaces);
    for (WellJacobian well : jacobian.wells) {
      for (int n = 0; n < well.cells().length; n++) {
        int cell = well.cells()[n];
        double share = water.mobility(cell) / (water.mobility(cell) + jacobian.oil.mobility(cell));
        diagonal[cell] += slope(cell, share, well.waterBySaturation(n), well.oilBySaturation(n));
      }
    }
  }

  /** Returns y for the saturations' part of a residual. The next call overwrites it. */
  double[] solve(double[] r) {
    Arrays.fill(solution, 0);
    double first = sweep(r);
    double last = first;
    for (int count = 1; count < MOST_SWEEPS && last > REDUCTION * first; count++) {
      last = sweep(r);
    }
    return solution;
  }

  private void loadFaces(int from, int to) {
    double[] given = jacobian.slopes;
    for (int face = from; face < to; face++) {
      int a = faces.cellA[face];
      int b = faces.cellB[face];
      int at = FACE * face;
      double share = jacobian.waterShares[face];
      slopes[2 * face] = slope(a, share, given[at + S_A], given[at + OIL + S_A]);
      slopes[2 * face + 1] = slope(b, share, -given[at + S_B], -given[at + OIL + S_B]);
      diagonal[a] += slopes[2 * face];
      diagonal[b] += slopes[2 * face + 1];
    }
  }

  /** Turns the slopes of both outflows at fixed pressures into that of water at a fixed total. */
  private double slope(int cell, double waterShare, double ofWater, double ofOil) {
    return Math.abs(
        (1 - waterShare) * ofWater * jacobian.water.volume(cell)
            - waterShare * ofOil * jacobian.oil.volume(cell));
  }

  /** Returns the sum of the residuals that the cells had when their turn came. */
  private double sweep(double[] r) {
    double sum = 0;
    for (int place = cells.length - 1; place >= 0; place--) {
      sum += relax(cells[place], r);
    }
    return sum;
  }

  private double relax(int cell, double[] r) {
    double residual = r[2 * cell + 1] - diagonal[cell] * solution[cell];
    for (int at = faces.first[cell]; at < faces.first[cell + 1]; at++) {
      residual += slopes[faces.sides[at]] * solution[faces.neighbours[at]];
    }
    solution[cell] += residual / diagonal[cell];
    return Math.abs(residual);
  }
}
