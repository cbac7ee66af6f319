package org.resfas.internal.bench;

import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.SquareMatrix;

/** A model at alpha 0, as the linear system that a host would assemble. */
record PressureBlock(SquareMatrix matrix, double[] b) {
  /** The factor on a connection's transmissibility in the row of one of its cells. */
  interface Mobility {
    double of(int connection, int cell);
  }

  static PressureBlock of(Problem problem, Mobility mobility) {
    Grid grid = problem.grid();
    int cells = grid.cellCount();
    int[] rows = new int[cells + 2 * grid.connectionCount()];
    int[] columns = new int[rows.length];
    double[] values = new double[rows.length];
    double[] b = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      rows[cell] = cell;
      columns[cell] = cell;
      b[cell] = problem.source(cell);
    }
    for (int k = cells; k < rows.length; k++) {
      int c = (k - cells) / 2;
      rows[k] = k % 2 == 0 ? grid.cellA(c) : grid.cellB(c);
      columns[k] = grid.cellA(c) + grid.cellB(c) - rows[k];
      double resistance = 1 / grid.halfTransmissibilityA(c) + 1 / grid.halfTransmissibilityB(c);
      values[k] = -mobility.of(c, rows[k]) / resistance;
      values[rows[k]] -= values[k];
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      values[grid.pressureFaceCell(face)] += grid.pressureFaceTransmissibility(face);
      b[grid.pressureFaceCell(face)] +=
          grid.pressureFaceTransmissibility(face) * problem.boundaryPressure(face);
    }
    return new PressureBlock(SquareMatrix.ofTriplets(cells, rows, columns, values), b);
  }
}
