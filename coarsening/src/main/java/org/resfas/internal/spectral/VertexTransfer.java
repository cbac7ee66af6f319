package org.resfas.internal.spectral;

import java.util.Arrays;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * P_u and its relatives. Arrays start with the modes of their level, and what follows those is left
 * alone. The last array is overwritten.
 */
public final class VertexTransfer {
  private static final int GRAIN = 128;

  private VertexTransfer() {}

  /** Interpolates pressures: P_u. */
  public static void prolong(Team team, Coarsening step, double[] coarse, double[] fine) {
    int[] aggregateOf = step.quotient().aggregateOf();
    MixedLevel top = step.coarse();
    MixedLevel level = step.fine();
    team.forRanges(
        aggregateOf.length,
        (from, to) -> {
          Arrays.fill(fine, level.firstMode(from), level.firstMode(to), 0);
          for (int v = from; v < to; v++) {
            fine[level.firstMode(v)] = coarse[top.firstMode(aggregateOf[v])];
          }
        });
    IndexGroups members = step.quotient().members();
    team.forRanges(
        members.count(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            for (int k = top.firstMode(a) + 1; k < top.firstMode(a + 1); k++) {
              double[] mode = step.modes()[a][k - top.firstMode(a) - 1];
              for (int m = members.start()[a], i = 0; m < members.start()[a + 1]; m++) {
                int v = members.items()[m];
                for (int j = level.firstMode(v); j < level.firstMode(v + 1); j++) {
                  fine[j] += coarse[k] * mode[i++];
                }
              }
            }
          }
        });
  }

  /** Takes sources, residuals and divergences down: P_u'. */
  public static void restrict(Team team, Coarsening step, double[] fine, double[] coarse) {
    MixedLevel top = step.coarse();
    MixedLevel level = step.fine();
    IndexGroups members = step.quotient().members();
    team.forRanges(
        members.count(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            double sum = 0;
            for (int m = members.start()[a]; m < members.start()[a + 1]; m++) {
              sum += fine[level.firstMode(members.items()[m])];
            }
            coarse[top.firstMode(a)] = sum;
            for (int k = top.firstMode(a) + 1; k < top.firstMode(a + 1); k++) {
              coarse[k] = moment(step, a, k - top.firstMode(a) - 1, fine, false);
            }
          }
        });
  }

  /** Takes a diagonal matrix C down: the diagonal of P_u' C P_u. */
  public static void restrictDiagonal(Team team, Coarsening step, double[] fine, double[] coarse) {
    restrict(team, step, fine, coarse);
    MixedLevel top = step.coarse();
    team.forRanges(
        top.graph().vertexCount(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            for (int k = top.firstMode(a) + 1; k < top.firstMode(a + 1); k++) {
              coarse[k] = moment(step, a, k - top.firstMode(a) - 1, fine, true);
            }
          }
        });
  }

  /** Takes a value per vertex to its weighted mean over each aggregate. */
  public static void average(Team team, Coarsening step, double[] fine, double[] coarse) {
    IndexGroups members = step.quotient().members();
    double[] weights = step.weights();
    team.forRanges(
        members.count(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            double sum = 0;
            double total = 0;
            for (int m = members.start()[a]; m < members.start()[a + 1]; m++) {
              sum += weights[members.items()[m]] * fine[members.items()[m]];
              total += weights[members.items()[m]];
            }
            coarse[a] = sum / total;
          }
        });
  }

  /** Returns P_u as a matrix. */
  public static SparseMatrix prolongation(Coarsening step) {
    MixedLevel fine = step.fine();
    MixedLevel top = step.coarse();
    int[] starts = IndexGroups.offsets(top.graph().vertexCount(), top::modes);
    return SparseMatrix.ofRows(
            Team.serial(),
            top.modeCount(),
            fine.modeCount(),
            (index, row) -> {
              int found = Arrays.binarySearch(starts, index);
              int a = found >= 0 ? found : -found - 2;
              int i = 0;
              for (int v : step.quotient().members().get(a)) {
                if (found >= 0) {
                  row.add(fine.firstMode(v), 1);
                }
                for (int j = fine.firstMode(v); found < 0 && j < fine.firstMode(v + 1); j++) {
                  row.add(j, step.modes()[a][index - top.firstMode(a) - 1][i++]);
                }
              }
            })
        .transposed();
  }

  private static double moment(Coarsening step, int a, int k, double[] fine, boolean squared) {
    double[] mode = step.modes()[a][k];
    MixedLevel level = step.fine();
    IndexGroups members = step.quotient().members();
    double sum = 0;
    for (int m = members.start()[a], i = 0; m < members.start()[a + 1]; m++) {
      int v = members.items()[m];
      for (int j = level.firstMode(v); j < level.firstMode(v + 1); j++, i++) {
        sum += (squared ? mode[i] * mode[i] : mode[i]) * fine[j];
      }
    }
    return sum;
  }
}
