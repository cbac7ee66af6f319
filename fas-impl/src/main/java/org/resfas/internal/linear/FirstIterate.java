package org.resfas.internal.linear;

import java.util.Arrays;

/** Makes of a host's guess a start that owes nothing to the datum or to fixed rows. */
final class FirstIterate {
  /** A region is shifted if that leaves at most this share of its residual. */
  private static final double WORTH_A_SHIFT = 0.25;

  private FirstIterate() {}

  static double[] of(LinearSystem system, double[] b, double[] guess) {
    HostMatrix matrix = system.matrix;
    double[] x = guess.clone();
    for (int i = 0; i < x.length; i++) {
      if (matrix.isDecoupled(i) && matrix.diagonal()[i] != 0) {
        x[i] = b[i] / matrix.diagonal()[i];
      }
    }
    shiftToDatum(system, b, x);
    return x;
  }

  /** Shifts each connected region by the one pressure that leaves the least residual. */
  private static void shiftToDatum(LinearSystem system, double[] b, double[] x) {
    HostMatrix matrix = system.matrix;
    double[] unit = new double[x.length];
    Arrays.setAll(unit, i -> matrix.isDecoupled(i) ? 0 : 1);
    system
        .laplacian
        .floatingRegions()
        .forEach(rows -> Arrays.stream(rows).forEach(i -> unit[i] = 0));
    double[] r = new double[x.length];
    double[] response = new double[x.length];
    matrix.entries().residual(system.team, b, x, r);
    matrix.entries().multiply(system.team, unit, response);

    int[] labels = system.laplacian.components().labels();
    double[] shifts = new double[system.laplacian.components().count()];
    double[] squares = new double[shifts.length];
    for (int i = 0; i < x.length; i++) {
      r[i] /= matrix.sizes()[i];
      response[i] /= matrix.sizes()[i];
      shifts[labels[i]] += response[i] * r[i];
      squares[labels[i]] += response[i] * response[i];
    }
    Arrays.setAll(shifts, region -> shifts[region] / squares[region]);
    double[] gain = new double[shifts.length];
    for (int i = 0; i < x.length; i++) {
      gain[labels[i]] +=
          WORTH_A_SHIFT * Math.abs(r[i]) - Math.abs(r[i] - shifts[labels[i]] * response[i]);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += gain[labels[i]] > 0 ? shifts[labels[i]] * unit[i] : 0;
    }
  }
}
