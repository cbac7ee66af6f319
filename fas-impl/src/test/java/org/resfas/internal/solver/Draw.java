package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;

/**
 * Seeded choices, and a box of cells that has been drawn with them. x is fastest, and z is down.
 */
final class Draw {
  final SplittableRandom random;
  final int nx;
  final int ny;
  final int nz;
  final int cells;

  /** Has about {@code size / 4} to {@code size} cells, in up to {@code layers} layers. */
  Draw(long seed, int size, int layers) {
    random = new SplittableRandom(seed);
    nz = random.nextInt(1, layers + 1);
    int area = Math.max(16, random.nextInt(size / 4, size) / nz);
    nx = Math.max(4, (int) (Math.sqrt(area) * between(0.7, 1.4)));
    ny = area / nx;
    cells = nx * ny * nz;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  /** Returns 10 to a power between two. */
  double decades(double low, double high) {
    return Math.pow(10, between(low, high));
  }

  int cell() {
    return random.nextInt(cells);
  }

  FaceAveraging averaging() {
    return List.of(FaceAveraging.HARMONIC, FaceAveraging.UPSTREAM, FaceAveraging.ARITHMETIC)
        .get(random.nextInt(3));
  }

  double[] lognormal(double sigma) {
    return Models.values(cells, c -> Math.exp(sigma * random.nextGaussian()));
  }

  /** Returns winding bands of good rock along x, in rock that is tighter by the contrast. */
  double[] channels(double contrast) {
    double phase = between(0, 6);
    double[] k = lognormal(1);
    Arrays.setAll(
        k,
        c ->
            k[c] * (Math.sin(y(c) + z(c) + 2 * Math.sin(x(c) / 3.0 + phase)) > 0.3 ? contrast : 1));
    return k;
  }

  /** Returns scattered bodies of good rock, in rock that is tighter by the contrast. */
  double[] lenses(double contrast) {
    double[] field = Models.values(cells, c -> random.nextGaussian());
    for (int pass = random.nextInt(1, 7); pass > 0; pass--) {
      double[] rough = field.clone();
      Arrays.setAll(
          field,
          c ->
              rough[c]
                  + rough[x(c) > 0 ? c - 1 : c]
                  + rough[x(c) < nx - 1 ? c + 1 : c]
                  + rough[y(c) > 0 ? c - nx : c]
                  + rough[y(c) < ny - 1 ? c + nx : c]);
    }
    double[] sorted = Arrays.stream(field).sorted().toArray();
    double limit = sorted[(int) (cells * between(0.1, 0.5))];
    double[] k = lognormal(1);
    Arrays.setAll(k, c -> field[c] < limit ? k[c] : k[c] / contrast);
    return k;
  }

  int x(int cell) {
    return cell % nx;
  }

  int y(int cell) {
    return cell / nx % ny;
  }

  int z(int cell) {
    return cell / (nx * ny);
  }

  /** Returns the cells and connections, with vertical conductances raised by a factor. */
  Grid.Builder box(double[] k, double vertical) {
    Grid plain = Models.box(nx, ny, nz, k).build();
    Grid.Builder grid = Grid.builder(cells);
    for (int c = 0; c < plain.connectionCount(); c++) {
      int a = plain.cellA(c);
      int b = plain.cellB(c);
      double factor = z(a) == z(b) ? 2 : 2 * vertical;
      grid.addConnection(a, b, factor * k[a], factor * k[b]);
    }
    return grid;
  }

  /** Adds faces as {@link Models#channel} does, stiffer by a factor. */
  void openEnds(Grid.Builder grid, double[] k, double stiffness) {
    for (int c = 0; c < cells; c += nx) {
      grid.addPressureFace(c, 2 * stiffness * k[c]);
      grid.addPressureFace(c + nx - 1, 2 * stiffness * k[c + nx - 1]);
    }
  }

  /** Adds a well through all layers. */
  void drill(Grid.Builder grid, double[] k, double index) {
    int top = random.nextInt(nx * ny);
    int[] column = IntStream.range(0, nz).map(z -> top + z * nx * ny).toArray();
    grid.addWell(column, Models.values(nz, z -> index * k[column[z]]));
  }

  /** Adds the heads of a fluid that is at rest when its pressure is {@code weight} by cell. */
  static Problem withGravity(Problem problem, double[] weight) {
    Grid grid = problem.grid();
    return problem
        .withConnectionHeads(
            Models.values(
                grid.connectionCount(), c -> weight[grid.cellA(c)] - weight[grid.cellB(c)]))
        .withPerforationHeads(
            Models.values(grid.perforationCount(), p -> weight[grid.perforationCell(p)]));
  }
}
