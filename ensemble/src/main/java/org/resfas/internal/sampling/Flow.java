package org.resfas.internal.sampling;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.jobs.Fingerprint;

/**
 * A steady problem as plain arrays, which can be sent to another process.
 *
 * @param cells the two cells of each connection in turn, and then the cell of each pressure face
 * @param halves the half transmissibility at each of those
 * @param pressures by pressure face
 */
public record Flow(int[] cells, double[] halves, double[] sources, double[] pressures, double alpha)
    implements Serializable {
  public static Flow of(Grid grid, double[] sources, double[] pressures, double alpha) {
    int inner = 2 * grid.connectionCount();
    int[] cells = new int[inner + grid.pressureFaceCount()];
    double[] halves = new double[cells.length];
    for (int c = 0; c < grid.connectionCount(); c++) {
      cells[2 * c] = grid.cellA(c);
      cells[2 * c + 1] = grid.cellB(c);
      halves[2 * c] = grid.halfTransmissibilityA(c);
      halves[2 * c + 1] = grid.halfTransmissibilityB(c);
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      cells[inner + face] = grid.pressureFaceCell(face);
      halves[inner + face] = grid.pressureFaceTransmissibility(face);
    }
    return new Flow(cells, halves, sources.clone(), pressures.clone(), alpha);
  }

  public int cellCount() {
    return sources.length;
  }

  public int connectionCount() {
    return (cells.length - pressures.length) / 2;
  }

  /** Returns the place of a pressure face in {@link #cells} and {@link #halves}. */
  int place(int face) {
    return 2 * connectionCount() + face;
  }

  boolean isOpen(int connection) {
    return halves[2 * connection] > 0 && halves[2 * connection + 1] > 0;
  }

  /** Returns the two cells of each open connection in turn. */
  public int[] openCells() {
    return IntStream.range(0, place(0)).filter(k -> isOpen(k / 2)).map(k -> cells[k]).toArray();
  }

  /** Returns the problem, on a new grid. */
  public Problem problem() {
    Grid.Builder grid = Grid.builder(cellCount());
    for (int k = 0; k < place(0); k += 2) {
      grid.addConnection(cells[k], cells[k + 1], halves[k], halves[k + 1]);
    }
    for (int k = place(0); k < cells.length; k++) {
      grid.addPressureFace(cells[k], halves[k]);
    }
    return Problem.on(grid.build())
        .withLaw(alpha == 0 ? PermeabilityLaw.constant() : PermeabilityLaw.exponential(alpha))
        .withSources(sources)
        .withBoundaryPressures(pressures);
  }

  public Fingerprint addTo(Fingerprint print) {
    return print.add(cells).add(halves).add(sources).add(pressures).add(new double[] {alpha});
  }
}
