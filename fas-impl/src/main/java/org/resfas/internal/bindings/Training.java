package org.resfas.internal.bindings;

/** Runs on made-up problems, which load the solver's classes and get its loops compiled. */
final class Training {
  private static final int ROUNDS = 3;

  private Training() {}

  /** The run that an {@link AotCache} holds. */
  public static void main(String[] arguments) {
    Cube cube = Cube.of(40);
    for (int round = 0; round < ROUNDS; round++) {
      solveModel(cube);
      MatrixHandle matrix = new MatrixHandle("");
      matrix.setMatrix(
          "triplets", cube.cells(), 0, cube.rows(), cube.columns(), cube.values(0, 0, 1));
      matrix.solve(cube.ones(), new double[0], "");
      precondition(matrix, cube);
      matrix.close();
    }
  }

  /** Does what Newton's method in a simulator does: new values, and a few cycles for each. */
  static void precondition(MatrixHandle matrix, Cube cube) {
    double[] ones = cube.ones();
    double[] atRest = cube.values(1, 0, 0.5);
    matrix.setMatrix("triplets", cube.cells(), 0, cube.rows(), cube.columns(), atRest);
    for (double share : new double[] {0.9, 1, 1, 1}) {
      matrix.precondition(ones);
      matrix.precondition(ones);
      matrix.setValues(cube.values(1e-3, 1e-3, share));
    }
  }

  private static void solveModel(Cube cube) {
    ModelHandle model = new ModelHandle(cube.cells(), 0, "");
    model.addConnections(cube.a(), cube.b(), cube.transmissibilities(), cube.transmissibilities());
    model.addPressureFaces(new int[] {0, cube.cells() - 1}, new double[] {10, 10});
    model.set("boundary_pressures", new double[] {0, 1});
    model.set("exponential", new double[] {3});
    model.solve();
    model.close();
  }
}
