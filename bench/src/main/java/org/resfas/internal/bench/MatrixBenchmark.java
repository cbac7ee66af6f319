package org.resfas.internal.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Grid;
import org.resfas.api.Hierarchy;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;

/** The model at alpha 0, as a host's matrix. Compare it with {@link SolverBenchmark} at alpha 0. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class MatrixBenchmark extends Defaults {
  private SquareMatrix matrix;
  private double[] b;
  private LinearSolver solver;

  @Setup
  public void prepare(Model model) {
    assemble(model.problem());
    solver = LinearProvider.named("fas").setUp(matrix, model.threaded(SolverOptions.defaults()));
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public Hierarchy setUp() {
    try (LinearSolver fresh = LinearProvider.named("fas").setUp(matrix, solver.options())) {
      return fresh.hierarchy();
    }
  }

  @Benchmark
  public void update() {
    solver.update(matrix);
  }

  @Benchmark
  public LinearSolver.Solution solve() {
    return solver.solve(b).requireConverged();
  }

  private void assemble(Problem problem) {
    Grid grid = problem.grid();
    int cells = grid.cellCount();
    int[] rows = new int[cells + 2 * grid.connectionCount()];
    int[] columns = new int[rows.length];
    double[] values = new double[rows.length];
    b = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      rows[cell] = cell;
      columns[cell] = cell;
      b[cell] = problem.source(cell);
    }
    for (int k = cells; k < rows.length; k++) {
      int c = (k - cells) / 2;
      rows[k] = k % 2 == 0 ? grid.cellA(c) : grid.cellB(c);
      columns[k] = grid.cellA(c) + grid.cellB(c) - rows[k];
      values[k] = -1 / (1 / grid.halfTransmissibilityA(c) + 1 / grid.halfTransmissibilityB(c));
      values[rows[k]] -= values[k];
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      values[grid.pressureFaceCell(face)] += grid.pressureFaceTransmissibility(face);
      b[grid.pressureFaceCell(face)] +=
          grid.pressureFaceTransmissibility(face) * problem.boundaryPressure(face);
    }
    matrix = SquareMatrix.ofTriplets(cells, rows, columns, values);
  }
}
