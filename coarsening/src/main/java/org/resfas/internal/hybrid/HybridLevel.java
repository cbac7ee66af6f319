package org.resfas.internal.hybrid;

import java.util.Arrays;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A coarse level in hybrid form (Arnold and Brezzi, 1985). A state is the modes, then one
 * multiplier per trace of each inner edge; those of boundary edges are zero. An element that is
 * scaled by s has the local fluxes
 *
 * <pre>
 * sigma = s M^-1 (D' p - multipliers).
 * </pre>
 *
 * Since PV traces have unit net flux, their multipliers are face pressures, and the near-null
 * vector is 1 on them and 0 on the others. That is the diagonal rescaling which AMG needs.
 * Immutable.
 */
public final class HybridLevel {
  /** Elements that are worth a thread. */
  public static final int GRAIN = 64;

  final ElementLevel level;

  /** The multiplier of each local flux, or -1. */
  final int[] multiplierOf;

  /** 1 for each local flux that is a PV trace, and 0 for the others. */
  final double[] pv;

  /** For multiplier k, its two local fluxes and their vertices, at 2k and 2k + 1. */
  final int[] sides;

  final int[] sideVertices;
  private final IndexGroups pattern;

  public HybridLevel(Team team, ElementLevel level) {
    this.level = level;
    Graph graph = level.graph();
    int[] first =
        IndexGroups.offsets(graph.edgeCount(), e -> graph.head(e) < 0 ? 0 : level.traces(e));
    int count = first[graph.edgeCount()];
    multiplierOf = new int[level.localCount()];
    pv = new double[level.localCount()];
    sides = new int[2 * count];
    sideVertices = new int[2 * count];
    number(team, first);
    pattern = couplings(team);
  }

  public ElementLevel elements() {
    return level;
  }

  /** Returns the pattern of the multipliers' matrix. */
  public IndexGroups pattern() {
    return pattern;
  }

  public int multiplierCount() {
    return sides.length / 2;
  }

  /** Returns the length of a state. */
  public int size() {
    return level.modeCount() + multiplierCount();
  }

  /** Returns whether a multiplier is a face pressure. */
  public boolean isFacePressure(int multiplier) {
    return pv[sides[2 * multiplier]] != 0;
  }

  /** Writes one element's part of {@code drives}: D' p - multipliers. */
  public void drives(int vertex, double[] state, double[] drives) {
    int first = level.localStart()[vertex];
    int traces = level.localTraces(vertex);
    int mode = level.firstMode(vertex);
    int offset = level.modeCount();
    for (int j = first; j < first + traces; j++) {
      drives[j] = pv[j] * state[mode] - (multiplierOf[j] < 0 ? 0 : state[offset + multiplierOf[j]]);
    }
    for (int k = 1; k < level.modes(vertex); k++) {
      drives[first + traces + k - 1] = state[mode + k];
    }
  }

  /** Adds s M^-1 times its drives to one element's local fluxes. */
  public void addFluxes(int vertex, double scale, double[] drives, double[] fluxes) {
    int first = level.localStart()[vertex];
    int size = level.localSize(vertex);
    double[] inverse = level.inverseElements()[vertex];
    int i = 0;
    // Two rows at once share their loads, and do not wait for each other's sums.
    for (; i + 1 < size; i += 2) {
      double upper = 0;
      double lower = 0;
      for (int j = 0; j < size; j++) {
        upper += inverse[i * size + j] * drives[first + j];
        lower += inverse[i * size + size + j] * drives[first + j];
      }
      fluxes[first + i] += scale * upper;
      fluxes[first + i + 1] += scale * lower;
    }
    for (int j = 0; i < size && j < size; j++) {
      fluxes[first + i] += scale * inverse[i * size + j] * drives[first + j];
    }
  }

  /** Returns the net outflow of one of an element's modes. */
  public double outflow(int vertex, int mode, double[] fluxes) {
    int first = level.localStart()[vertex];
    int traces = level.localTraces(vertex);
    if (mode > 0) {
      return fluxes[first + traces + mode - 1];
    }
    double sum = 0;
    for (int j = first; j < first + traces; j++) {
      sum += pv[j] * fluxes[j];
    }
    return sum;
  }

  /** Returns by how much the two elements of a multiplier disagree: the sum of their outflows. */
  public double mismatch(int multiplier, double[] fluxes) {
    return fluxes[sides[2 * multiplier]] + fluxes[sides[2 * multiplier + 1]];
  }

  /** Returns the multiplier of an edge's PV trace, or -1 on the boundary. */
  public int facePressure(int edge) {
    return multiplierOf[level.local(2 * edge)];
  }

  /** Overwrites one element's local fluxes with its share of global ones. */
  public void toLocal(int vertex, double[] global, double[] local) {
    IndexGroups incidence = level.graph().incidence();
    int j = level.localStart()[vertex];
    for (int k = incidence.start()[vertex]; k < incidence.start()[vertex + 1]; k++) {
      int half = incidence.items()[k];
      for (int t = level.firstTrace(half / 2); t < level.firstTrace(half / 2 + 1); t++) {
        local[j++] = Graph.outwardSign(half) * global[t];
      }
    }
    for (int mode = 1; mode < level.modes(vertex); mode++) {
      local[j++] = global[level.bubble(vertex, mode)];
    }
  }

  /** Overwrites global fluxes with the mean of what their elements say. */
  public void toGlobal(double[] local, double[] global) {
    Graph graph = level.graph();
    for (int e = 0; e < graph.edgeCount(); e++) {
      for (int t = 0; t < level.traces(e); t++) {
        double out = local[level.local(2 * e) + t];
        global[level.firstTrace(e) + t] =
            graph.head(e) < 0 ? out : (out - local[level.local(2 * e + 1) + t]) / 2;
      }
    }
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int mode = 1; mode < level.modes(v); mode++) {
        global[level.bubble(v, mode)] = outflow(v, mode, local);
      }
    }
  }

  private void number(Team team, int[] first) {
    Arrays.fill(multiplierOf, -1);
    int[] ends = level.graph().ends();
    team.forRanges(
        level.graph().edgeCount(),
        (from, to) -> {
          for (int half = 2 * from; half < 2 * to; half++) {
            if (ends[half] >= 0) {
              pv[level.local(half)] = 1;
            }
            for (int k = first[half / 2]; k < first[half / 2 + 1]; k++) {
              int local = level.local(half) + k - first[half / 2];
              multiplierOf[local] = k;
              sides[2 * k + (half & 1)] = local;
              sideVertices[2 * k + (half & 1)] = ends[half];
            }
          }
        });
  }

  private IndexGroups couplings(Team team) {
    int[] localStart = level.localStart();
    return SparseMatrix.ofPattern(
            team,
            multiplierCount(),
            multiplierCount(),
            (k, row) -> {
              for (int side = 2 * k; side < 2 * k + 2; side++) {
                int vertex = sideVertices[side];
                for (int j = localStart[vertex]; j < localStart[vertex + 1]; j++) {
                  if (multiplierOf[j] >= 0) {
                    row.add(multiplierOf[j], 1);
                  }
                }
              }
            })
        .pattern();
  }
}
