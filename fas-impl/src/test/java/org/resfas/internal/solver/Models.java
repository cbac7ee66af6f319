package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** Small seeded models, and shorthand for solving them. */
public final class Models {
  private Models() {}

  /** Returns the cells and connections of a box of unit cubes, x fastest. */
  public static Grid.Builder box(int nx, int ny, int nz, double[] k) {
    Grid.Builder grid = Grid.builder(nx * ny * nz);
    for (int c = 0; c < nx * ny * nz; c++) {
      if (c % nx + 1 < nx) {
        grid.addConnection(c, c + 1, 2 * k[c], 2 * k[c + 1]);
      }
      if (c / nx % ny + 1 < ny) {
        grid.addConnection(c, c + nx, 2 * k[c], 2 * k[c + nx]);
      }
      if (c / (nx * ny) + 1 < nz) {
        grid.addConnection(c, c + nx * ny, 2 * k[c], 2 * k[c + nx * ny]);
      }
    }
    return grid;
  }

  /** Returns a box with pressure faces at both ends of x: even ones at xmin, odd ones at xmax. */
  public static Grid.Builder channel(int nx, int ny, int nz, double[] k) {
    Grid.Builder grid = box(nx, ny, nz, k);
    for (int c = 0; c < k.length; c += nx) {
      grid.addPressureFace(c, 2 * k[c]);
      grid.addPressureFace(c + nx - 1, 2 * k[c + nx - 1]);
    }
    return grid;
  }

  /** Returns flow along a heterogeneous channel, from pressure 1 to 0, with k = exp(alpha p). */
  public static Problem drive(int nx, int ny, int nz, double contrast, double alpha) {
    Grid grid = channel(nx, ny, nz, field(nx * ny * nz, contrast, 1)).build();
    return Problem.on(grid)
        .withLaw(PermeabilityLaw.exponential(alpha))
        .withBoundaryPressures(values(grid.pressureFaceCount(), face -> 1 - face % 2));
  }

  /** Returns values from 1 to the contrast, whose logarithms are uniform. */
  public static double[] field(int count, double contrast, long seed) {
    return new SplittableRandom(seed).doubles(count).map(u -> Math.pow(contrast, u)).toArray();
  }

  public static double[] filled(int count, double value) {
    return values(count, i -> value);
  }

  public static double[] values(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  public static Result solve(Problem problem) {
    return solve("fas", problem, SolverOptions.defaults());
  }

  public static Result solve(String method, Problem problem, SolverOptions options) {
    try (PressureSolver solver = SolverProvider.named(method).setUp(problem, options)) {
      return solver.solve(problem);
    }
  }

  public static double distance(double[] a, double[] b) {
    return largest(values(a.length, i -> a[i] - b[i]));
  }

  public static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
