package org.resfas.internal.bindings;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;

/** A linear solver, which is set up by the first matrix that it gets. */
public final class MatrixHandle {
  /** Small, so that the warm-up is over by the time a host has read its input. */
  private static final int WARM_UP_SIDE = 15;

  private final Map<String, String> settings;
  private final SolverOptions options;
  private @Nullable SquareMatrix matrix;
  private @Nullable LinearSolver solver;

  public MatrixHandle(String settings) {
    this.settings = Arguments.settings(settings);
    options = SolverOptions.fromMap(this.settings);
  }

  /** Takes a matrix by "rows", "columns" or "triplets". The compressed side holds the starts. */
  public synchronized void setMatrix(
      String layout, int size, int base, int[] rows, int[] columns, double[] values) {
    int[] i = Arguments.fromZero(rows, base);
    int[] j = Arguments.fromZero(columns, base);
    use(
        Arguments.explained(
            base,
            () ->
                switch (layout) {
                  case "rows" -> SquareMatrix.ofRows(i, j, values);
                  case "columns" -> SquareMatrix.ofColumns(j, i, values);
                  case "triplets" -> SquareMatrix.ofTriplets(size, i, j, values);
                  default ->
                      throw new IllegalArgumentException(
                          "the layout must be rows, columns or triplets");
                }));
  }

  public synchronized void setValues(double[] values) {
    use(required(matrix).withValues(values));
  }

  /** Solves with some settings changed for this once. */
  public Answer solve(double[] b, double[] firstGuess, String changes) {
    return solve(b, firstGuess, changes, false, Monitor.NONE);
  }

  /** Solves with the matrix or its transpose, under a monitor. */
  public synchronized Answer solve(
      double[] b, double[] firstGuess, String changes, boolean transposed, Monitor monitor) {
    Map<String, String> limits = new HashMap<>(settings);
    limits.putAll(Arguments.settings(changes));
    double[] start = firstGuess.length == 0 ? new double[b.length] : firstGuess;
    return Answer.of(solver(transposed).solve(b, start, SolverOptions.fromMap(limits), monitor));
  }

  /** Octave passes a vector of one entry as a number. */
  public double[] precondition(double r, boolean transposed) {
    return precondition(new double[] {r}, transposed);
  }

  public double[] precondition(double[] r) {
    return precondition(r, false);
  }

  public synchronized double[] precondition(double[] r, boolean transposed) {
    double[] z = new double[r.length];
    solver(transposed).precondition(r, z);
    return z;
  }

  /** Runs as a preconditioner of made-up matrices, for the JIT's sake. */
  public void warmUp() {
    Training.precondition(this, Cube.of(WARM_UP_SIDE));
  }

  /** Returns the table of the levels. */
  public synchronized String describe() {
    return required(solver).hierarchy().toString();
  }

  public synchronized void close() {
    if (solver != null) {
      solver.close();
    }
  }

  private LinearSolver solver(boolean transposed) {
    return transposed ? required(solver).transposed() : required(solver);
  }

  private void use(SquareMatrix next) {
    if (solver == null) {
      solver = LinearProvider.named("fas", getClass().getClassLoader()).setUp(next, options);
    } else {
      solver.update(next);
    }
    matrix = next;
  }

  private static <T> T required(@Nullable T part) {
    if (part == null) {
      throw new IllegalStateException("the solver has no matrix yet");
    }
    return part;
  }
}
