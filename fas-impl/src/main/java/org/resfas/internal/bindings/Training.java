package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The run whose classes and profiles an {@link AotCache} holds: a model and a matrix on a cube. */
final class Training {
  private static final int SIDE = 40;
  private static final int CELLS = SIDE * SIDE * SIDE;
  private static final int ROUNDS = 3;

  private Training() {}

  public static void main(String[] arguments) {
    int[] a = connections().map(link -> link / 3).toArray();
    int[] b = connections().map(link -> link / 3 + stride(link)).toArray();
    double[] t = new Random(1).doubles(a.length, 1, 30).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      solveModel(a, b, t);
      solveMatrix(a, b, t);
    }
  }

  /** Each is numbered as three times its first cell, plus its axis. */
  private static IntStream connections() {
    return IntStream.range(0, 3 * CELLS).filter(link -> link / 3 / stride(link) % SIDE < SIDE - 1);
  }

  private static int stride(int link) {
    return link % 3 == 0 ? 1 : link % 3 == 1 ? SIDE : SIDE * SIDE;
  }

  private static void solveModel(int[] a, int[] b, double[] t) {
    ModelHandle model = new ModelHandle(CELLS, 0, "");
    model.addConnections(a, b, t, t);
    model.addPressureFaces(new int[] {0, CELLS - 1}, new double[] {10, 10});
    model.set("boundary_pressures", new double[] {0, 1});
    model.set("exponential", new double[] {3});
    model.solve();
    model.close();
  }

  private static void solveMatrix(int[] a, int[] b, double[] t) {
    int[] rows = Arrays.stream(new int[][] {a, b, a, b}).flatMapToInt(Arrays::stream).toArray();
    int[] columns = Arrays.stream(new int[][] {a, b, b, a}).flatMapToInt(Arrays::stream).toArray();
    double[] values = new double[rows.length];
    Arrays.setAll(values, k -> (k < 2 * t.length ? 1 : -1) * t[k % t.length]);
    values[0] += 10;
    double[] sources = new double[CELLS];
    Arrays.fill(sources, 1);
    MatrixHandle matrix = new MatrixHandle("");
    matrix.setMatrix("triplets", CELLS, 0, rows, columns, values);
    matrix.solve(sources, new double[0], "");
    matrix.setValues(values);
    matrix.precondition(sources);
    matrix.close();
  }
}
