package org.resfas.internal.spectral;

import org.resfas.internal.dense.Dense;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/** Takes fluxes down from a dense level. They are numbered as in {@link MixedLevel}. */
public final class EdgeTransfer {
  private static final int GRAIN = 128;

  private EdgeTransfer() {}

  /**
   * Overwrites the coarse fluxes with Q_sigma of the fine ones. A face keeps its net flux, and the
   * bubbles keep the divergence's moments, so that D commutes with the transfers.
   *
   * @param restrictedDivergence P_u' D of the fine fluxes
   */
  public static void project(
      Team team, Coarsening step, double[] fine, double[] restrictedDivergence, double[] coarse) {
    MixedLevel level = step.coarse();
    team.forRanges(
        level.graph().edgeCount(),
        GRAIN,
        (from, to) -> {
          for (int face = from; face < to; face++) {
            projectFace(step, face, fine, coarse);
          }
        });
    for (int a = 0;
        level.fluxCount() > level.traceCount() && a < level.graph().vertexCount();
        a++) {
      for (int mode = 1; mode < level.modes(a); mode++) {
        coarse[level.bubble(a, mode)] = restrictedDivergence[level.firstMode(a) + mode];
      }
    }
  }

  /** Overwrites the drives of a dense level's local fluxes with P_sigma' M of a dense level's. */
  public static void restrictLocal(Team team, Coarsening step, double[] fluxes, double[] drives) {
    int[] fineStart = ((ElementLevel) step.fine()).localStart();
    int[] coarseStart = ((ElementLevel) step.coarse()).localStart();
    team.forEachBalanced(
        coarseStart.length - 1,
        a -> {
          double[] inside =
              new double[step.potentials()[a].length == 0 ? 0 : step.potentials()[a][0].length];
          int filled = 0;
          for (int v : step.quotient().members().get(a)) {
            System.arraycopy(fluxes, fineStart[v], inside, filled, fineStart[v + 1] - fineStart[v]);
            filled += fineStart[v + 1] - fineStart[v];
          }
          for (int j = coarseStart[a]; j < coarseStart[a + 1]; j++) {
            drives[j] = Dense.dot(step.potentials()[a][j - coarseStart[a]], inside);
          }
        });
  }

  private static void projectFace(Coarsening step, int face, double[] fine, double[] coarse) {
    MixedLevel level = step.fine();
    IndexGroups halves = step.quotient().faceHalves();
    int first = step.coarse().firstTrace(face);
    double net = 0;
    for (int k = halves.start()[face]; k < halves.start()[face + 1]; k++) {
      int half = halves.items()[k];
      net += Graph.outwardSign(half) * fine[level.firstTrace(half / 2)];
    }
    coarse[first] = net;
    // The further traces are orthonormal, and take what the PV trace leaves.
    for (int t = 1; t < step.coarse().traces(face); t++) {
      double[][] traces = step.traces()[face];
      double sum = 0;
      for (int k = halves.start()[face], port = 0; k < halves.start()[face + 1]; k++) {
        int half = halves.items()[k];
        for (int j = level.firstTrace(half / 2); j < level.firstTrace(half / 2 + 1); j++, port++) {
          sum += traces[t][port] * (Graph.outwardSign(half) * fine[j] - net * traces[0][port]);
        }
      }
      coarse[first + t] = sum;
    }
  }
}
