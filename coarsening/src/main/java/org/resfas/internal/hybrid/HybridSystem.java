package org.resfas.internal.hybrid;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A linear system on a hybrid level, with each element's pressures eliminated. With B = s M^-1, a
 * diagonal capacity C, and columns c by which the modes also change the fluxes, through k:
 *
 * <pre>
 * F = B D' + c,   K = D F + C,
 *     K p - D B multipliers = r_modes,
 *   - F p +   B multipliers = r_multipliers   (summed over both elements of a trace).
 * </pre>
 *
 * The matrix that remains is the sum of B - F K^-1 D B. Only K, which is as small as the number of
 * modes, is inverted when the coefficients change.
 */
public final class HybridSystem {
  /** By vertex, the scale s. */
  public final double[] scales;

  /** By mode, the capacity. */
  public final double[] capacities;

  /**
   * By vertex, c: a column of local fluxes for each mode. The matrix is symmetric if it is zero.
   */
  public final double[][] sensitivities;

  /** The vertices whose pressures are held at zero. */
  public final BitSet held = new BitSet();

  /** The first column of c may take at most this share of K away, so that K stays positive. */
  private static final double MOST_WEAKENING = 0.9;

  private final Team team;
  private final HybridLevel hybrid;
  private final ElementLevel level;
  private final SparseMatrix matrix;
  private final int[] squareStart;
  private final int[] blockStart;

  /** M^-1 D' and F K^-1, each as one column of local fluxes per mode. */
  private final double[] responses;

  private final double[] eliminators;
  private final double[] inverseK;
  private final double[] modeWork;
  private final double[][] denseRows;

  public HybridSystem(Team team, HybridLevel hybrid) {
    this.team = team;
    this.hybrid = hybrid;
    level = hybrid.level;
    int n = level.graph().vertexCount();
    scales = new double[n];
    Arrays.fill(scales, 1);
    capacities = new double[level.modeCount()];
    sensitivities = new double[n][];
    Arrays.setAll(sensitivities, v -> new double[level.modes(v) * level.localSize(v)]);
    matrix = SparseMatrix.zeros(hybrid.pattern());
    squareStart = IndexGroups.offsets(n, v -> level.modes(v) * level.modes(v));
    blockStart = IndexGroups.offsets(n, v -> level.modes(v) * level.localSize(v));
    responses = new double[blockStart[n]];
    eliminators = new double[blockStart[n]];
    inverseK = new double[squareStart[n]];
    modeWork = new double[level.modeCount()];
    denseRows =
        new double[team.pieces(matrix.rowCount(), 4 * HybridLevel.GRAIN)][matrix.rowCount()];
    team.forRanges(n, HybridLevel.GRAIN, this::computeResponses);
  }

  /** Returns the multipliers' matrix, whose values {@link #assemble} overwrites. */
  public SparseMatrix matrix() {
    return matrix;
  }

  /** Takes in the present scales, capacities, sensitivities and held vertices. */
  public void assemble() {
    team.forRanges(
        scales.length,
        HybridLevel.GRAIN,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            eliminate(v);
          }
        });
    int rows = matrix.rowCount();
    int pieces = denseRows.length;
    team.forEach(
        pieces,
        piece -> {
          for (int k = Team.cut(rows, pieces, piece); k < Team.cut(rows, pieces, piece + 1); k++) {
            assembleRow(k, denseRows[piece]);
          }
        });
  }

  /** Overwrites the multipliers' right-hand side, given that of a whole state. */
  public void condense(double[] r, double[] condensed) {
    int offset = level.modeCount();
    team.forRanges(
        condensed.length,
        Team.GRAIN / 2,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            condensed[k] = r[offset + k] + passedOn(2 * k, r) + passedOn(2 * k + 1, r);
          }
        });
  }

  /** Overwrites a state with the given multipliers, and the modes that go with them. */
  public void recover(double[] r, double[] multipliers, double[] state) {
    System.arraycopy(multipliers, 0, state, level.modeCount(), multipliers.length);
    team.forRanges(
        scales.length,
        2 * HybridLevel.GRAIN,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            recoverModes(v, r, multipliers, state);
          }
        });
  }

  private void computeResponses(int from, int to) {
    for (int v = from; v < to; v++) {
      int size = level.localSize(v);
      int traces = level.localTraces(v);
      double[] inverse = level.inverseElements()[v];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < traces; j++) {
          responses[blockStart[v] + i] +=
              inverse[i * size + j] * hybrid.pv[level.localStart()[v] + j];
        }
      }
      System.arraycopy(
          inverse, traces * size, responses, blockStart[v] + size, (size - traces) * size);
    }
  }

  private void eliminate(int v) {
    int m = level.modes(v);
    int size = level.localSize(v);
    int traces = level.localTraces(v);
    int first = level.localStart()[v];
    int block = blockStart[v];
    int square = squareStart[v];
    double[] c = sensitivities[v];
    double conductance = 0;
    double weakening = 0;
    for (int j = 0; j < traces; j++) {
      conductance += hybrid.pv[first + j] * scales[v] * responses[block + j];
      weakening -= hybrid.pv[first + j] * Math.min(c[j], 0);
    }
    double trust =
        weakening > MOST_WEAKENING * conductance ? MOST_WEAKENING * conductance / weakening : 1;
    for (int a = 0; a < m; a++) {
      for (int b = 0; b < m; b++) {
        double entry =
            a + b == 0
                ? conductance
                : a > 0
                    ? scales[v] * responses[block + b * size + traces + a - 1]
                    : scales[v] * responses[block + traces + b - 1];
        double outflow = a == 0 ? 0 : c[b * size + traces + a - 1];
        for (int j = 0; a == 0 && j < traces; j++) {
          outflow += hybrid.pv[first + j] * c[b * size + j];
        }
        inverseK[square + a * m + b] =
            entry + trust * outflow + (a == b ? capacities[level.firstMode(v) + a] : 0);
      }
    }
    if (held.get(v)) {
      Arrays.fill(inverseK, square, square + m * m, 0);
    } else {
      invert(inverseK, square, m);
    }
    for (int b = 0; b < m; b++) {
      for (int j = 0; j < traces; j++) {
        double sum = 0;
        for (int a = 0; a < m; a++) {
          double flux = scales[v] * responses[block + a * size + j] + trust * c[a * size + j];
          sum += flux * inverseK[square + a * m + b];
        }
        eliminators[block + b * size + j] = sum;
      }
    }
  }

  /** Gauss-Jordan in place. A vertex that is joined to nothing gets zero. */
  private static void invert(double[] a, int offset, int m) {
    for (int k = 0; k < m; k++) {
      int pivotRow = offset + k * m;
      double inverse = Math.abs(a[pivotRow + k]) > Double.MIN_NORMAL ? 1 / a[pivotRow + k] : 0;
      a[pivotRow + k] = 1;
      for (int j = 0; j < m; j++) {
        a[pivotRow + j] *= inverse;
      }
      for (int row = offset; row < offset + m * m; row += m) {
        if (row != pivotRow) {
          double factor = a[row + k];
          a[row + k] = 0;
          for (int j = 0; j < m; j++) {
            a[row + j] -= factor * a[pivotRow + j];
          }
        }
      }
    }
  }

  private void assembleRow(int k, double[] row) {
    for (int side = 2 * k; side < 2 * k + 2; side++) {
      int v = hybrid.sideVertices[side];
      int first = level.localStart()[v];
      int size = level.localSize(v);
      int i = hybrid.sides[side] - first;
      int end = blockStart[v + 1];
      double[] inverse = level.inverseElements()[v];
      for (int j = 0, traces = level.localTraces(v); j < traces; j++) {
        int column = hybrid.multiplierOf[first + j];
        if (column >= 0) {
          double entry =
              inverse[i * size + j] - eliminators[blockStart[v] + i] * responses[blockStart[v] + j];
          for (int block = blockStart[v] + size; block < end; block += size) {
            entry -= eliminators[block + i] * responses[block + j];
          }
          row[column] += scales[v] * entry;
        }
      }
    }
    for (int place = matrix.start()[k]; place < matrix.start()[k + 1]; place++) {
      matrix.values()[place] = row[matrix.columns()[place]];
      row[matrix.columns()[place]] = 0;
    }
  }

  /** Returns what one side's element passes on to its multiplier, of its own right-hand side. */
  private double passedOn(int side, double[] r) {
    int v = hybrid.sideVertices[side];
    int mode = level.firstMode(v);
    int place = blockStart[v] + hybrid.sides[side] - level.localStart()[v];
    double sum = eliminators[place] * r[mode];
    while (++mode < level.firstMode(v + 1)) {
      place += level.localSize(v);
      sum += eliminators[place] * r[mode];
    }
    return sum;
  }

  private void recoverModes(int v, double[] r, double[] multipliers, double[] state) {
    int m = level.modes(v);
    int mode = level.firstMode(v);
    int first = level.localStart()[v];
    int traces = level.localTraces(v);
    for (int a = 0; a < m; a++) {
      int block = blockStart[v] + a * level.localSize(v);
      double sum = 0;
      for (int j = 0; j < traces; j++) {
        int k = hybrid.multiplierOf[first + j];
        sum += k < 0 ? 0 : responses[block + j] * multipliers[k];
      }
      modeWork[mode + a] = r[mode + a] + scales[v] * sum;
    }
    for (int a = 0; a < m; a++) {
      double sum = 0;
      for (int b = 0; b < m; b++) {
        sum += inverseK[squareStart[v] + a * m + b] * modeWork[mode + b];
      }
      state[mode + a] = sum;
    }
  }
}
