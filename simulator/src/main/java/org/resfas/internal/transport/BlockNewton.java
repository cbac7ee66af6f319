package org.resfas.internal.transport;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Takes a Newton step on a small block of cells at once. Where gravity or capillarity ties cells
 * together far more than their pores hold them, solving them one by one only passes the error
 * about.
 */
final class BlockNewton {
  private static final int MOST_CELLS = 24;

  /**
   * A neighbour joins if this share of what a cell passes on for a rise of saturation goes to it.
   */
  private static final double STRONG = 0.1;

  private static final double LONGEST_STEP = 0.1;

  private final TransportState state;
  private final int[] owners;
  private final CellBalance balance;
  private final int[] members = new int[MOST_CELLS];

  /** By column, and the right-hand side as one more. */
  private final double[][] jacobian = new double[MOST_CELLS + 1][MOST_CELLS];

  private int count;

  /** The owners are by cell, and a block keeps to one. */
  BlockNewton(TransportState state, int[] owners) {
    this.state = state;
    this.owners = owners;
    balance = new CellBalance(state);
  }

  /** Grows a block about a cell, moves its saturations, and names each of its cells. */
  void relax(int seed, IntConsumer moved) {
    members[0] = seed;
    count = 1;
    for (int n = 0; n < count; n++) {
      grow(members[n]);
    }
    if (count == 1) {
      return;
    }
    for (int n = 0; n < count; n++) {
      differentiate(n);
    }
    double[] step = solve();
    double longest = LONGEST_STEP;
    for (int n = 0; n < count; n++) {
      longest = Math.max(longest, Math.abs(step[n]));
    }
    for (int n = 0; n < count && Double.isFinite(longest); n++) {
      double s = state.saturation(members[n]) + step[n] * (LONGEST_STEP / longest);
      state.setSaturation(members[n], Math.max(0, Math.min(1, s)));
      moved.accept(members[n]);
    }
  }

  private void grow(int cell) {
    balance.evaluate(cell, state.saturation(cell));
    Adjacency faces = state.faces;
    for (int at = faces.first[cell]; at < faces.first[cell + 1] && count < MOST_CELLS; at++) {
      if (balance.sideSlopes[at - faces.first[cell]] > STRONG * balance.slope
          && owners[faces.neighbours[at]] == owners[cell]
          && place(faces.neighbours[at]) < 0) {
        members[count++] = faces.neighbours[at];
      }
    }
  }

  /** What a cell passes on, its neighbour receives, so its own slopes give its whole column. */
  private void differentiate(int n) {
    int cell = members[n];
    balance.evaluate(cell, state.saturation(cell));
    double[] column = jacobian[n];
    Arrays.fill(column, 0);
    column[n] =
        state.cells[TransportState.CELL_SIZE * cell + TransportState.PORES]
            + state.cells[TransportState.CELL_SIZE * cell + TransportState.PRODUCED]
                * balance.shareSlope;
    Adjacency faces = state.faces;
    for (int at = faces.first[cell]; at < faces.first[cell + 1]; at++) {
      double slope = balance.sideSlopes[at - faces.first[cell]];
      int place = place(faces.neighbours[at]);
      column[n] += slope;
      if (place >= 0) {
        column[place] -= slope;
      }
    }
    jacobian[MOST_CELLS][n] = -balance.excess;
  }

  /** The diagonal dominates each column, so elimination needs no pivoting. */
  private double[] solve() {
    double[] x = jacobian[MOST_CELLS];
    for (int k = 0; k < count; k++) {
      double[] pivot = jacobian[k];
      for (int j = k + 1; j <= count; j++) {
        double[] column = j < count ? jacobian[j] : x;
        column[k] /= pivot[k];
        for (int i = k + 1; i < count && column[k] != 0; i++) {
          column[i] -= pivot[i] * column[k];
        }
      }
    }
    for (int k = count - 1; k > 0; k--) {
      for (int i = 0; i < k; i++) {
        x[i] -= jacobian[k][i] * x[k];
      }
    }
    return x;
  }

  private int place(int cell) {
    for (int n = 0; n < count; n++) {
      if (members[n] == cell) {
        return n;
      }
    }
    return -1;
  }
}
