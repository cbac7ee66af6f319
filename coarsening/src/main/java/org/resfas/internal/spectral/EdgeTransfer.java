package org.resfas.internal.spectral;

import java.util.Arrays;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * P_sigma and Q_sigma, on fluxes that are numbered as in {@link MixedLevel}. No cycle needs P_sigma
 * itself, so it is not stored: {@link #prolong} solves the local problems again.
 */
public final class EdgeTransfer {
  private static final int GRAIN = 128;

  private EdgeTransfer() {}

  /** Returns the fine fluxes of coarse ones: P_sigma. */
  public static double[] prolong(Team team, Coarsening step, double[] coarse) {
    double[] fine = new double[step.fine().fluxCount()];
    team.forEachBalanced(
        step.coarse().graph().vertexCount(), a -> prolongInside(step, a, coarse, fine));
    return fine;
  }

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

  /** Writes the fluxes inside an aggregate, and on the faces whose tail it is. */
  private static void prolongInside(Coarsening step, int a, double[] coarse, double[] fine) {
    MixedLevel level = step.fine();
    Aggregate problem = new Aggregate(level, step.quotient(), step.weights(), a);
    double[] roots = problem.region.roots;
    double[] bubbles = new double[roots.length];
    for (int mode = 1; mode < step.coarse().modes(a); mode++) {
      Dense.add(coarse[step.coarse().bubble(a, mode)], step.modes()[a][mode - 1], bubbles);
    }
    Arrays.setAll(bubbles, i -> bubbles[i] * roots[i]);
    double[] potentials = problem.region.respond(bubbles);
    for (int coarseHalf : step.coarse().graph().incidence().get(a)) {
      Aggregate.Side side = problem.side(coarseHalf);
      double[] outflow = outflow(step, coarseHalf, coarse);
      Dense.add(1, problem.extend(side, outflow), potentials);
      for (int k = 0, port = 0; coarseHalf % 2 == 0 && k < side.halves().length; k++) {
        int half = side.halves()[k];
        for (int j = level.firstTrace(half / 2); j < level.firstTrace(half / 2 + 1); j++) {
          fine[j] = Graph.outwardSign(half) * outflow[port++];
        }
      }
    }
    double[] source = problem.region.source(bubbles);
    int mode = 0;
    for (int v : step.quotient().members().get(a)) {
      for (int k = 1; k < level.modes(v); k++) {
        fine[level.bubble(v, k)] = source[mode + k];
      }
      mode += level.modes(v);
      for (int half : level.graph().incidence().get(v)) {
        int other = level.graph().ends()[half ^ 1];
        boolean inside = half % 2 == 0 && other >= 0 && step.quotient().aggregateOf()[other] == a;
        for (int t = 0; inside && t < level.traces(half / 2); t++) {
          fine[level.firstTrace(half / 2) + t] = problem.region.patch.flux(potentials, half, t);
        }
      }
    }
  }

  private static double[] outflow(Coarsening step, int coarseHalf, double[] coarse) {
    double[][] traces = step.traces()[coarseHalf / 2];
    int first = step.coarse().firstTrace(coarseHalf / 2);
    double[] outflow = new double[traces[0].length];
    for (int t = 0; t < traces.length; t++) {
      Dense.add(Graph.outwardSign(coarseHalf) * coarse[first + t], traces[t], outflow);
    }
    return outflow;
  }
}
