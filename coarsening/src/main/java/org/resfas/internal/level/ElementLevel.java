package org.resfas.internal.level;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.sparse.IndexGroups;

/**
 * A coarse level, with one dense element matrix M per vertex. It acts on the vertex's <em>local
 * fluxes</em>: the traces of its half-edges in turn, each counted outwards, and then its bubbles.
 *
 * @param localStart where each vertex's local fluxes start, when all stand end to end
 * @param localPlace the place of each half-edge's first trace among its vertex's local fluxes
 * @param inverseElements M^-1 for each vertex, row after row
 */
public record ElementLevel(
    Graph graph,
    double[] resistances,
    int[] modeStart,
    int[] traceStart,
    int[] localStart,
    int[] localPlace,
    double[][] inverseElements)
    implements MixedLevel {

  /** Numbers the unknowns of a level whose elements and resistances are already known. */
  public static ElementLevel of(
      Graph graph, double[] resistances, int[] modeStart, int[] traceStart, double[][] inverses) {
    IndexGroups incidence = graph.incidence();
    int[] localStart = new int[graph.vertexCount() + 1];
    int[] localPlace = new int[graph.ends().length];
    for (int v = 0; v < graph.vertexCount(); v++) {
      int place = 0;
      for (int k = incidence.start()[v]; k < incidence.start()[v + 1]; k++) {
        int half = incidence.items()[k];
        localPlace[half] = place;
        place += traceStart[half / 2 + 1] - traceStart[half / 2];
      }
      localStart[v + 1] = localStart[v] + place + modeStart[v + 1] - modeStart[v] - 1;
    }
    return new ElementLevel(
        graph, resistances, modeStart, traceStart, localStart, localPlace, inverses);
  }

  @Override
  public int firstMode(int vertex) {
    return modeStart[vertex];
  }

  @Override
  public int firstTrace(int edge) {
    return traceStart[edge];
  }

  public int localSize(int vertex) {
    return localStart[vertex + 1] - localStart[vertex];
  }

  /** Returns how many of a vertex's local fluxes are traces. */
  public int localTraces(int vertex) {
    return localSize(vertex) - modes(vertex) + 1;
  }

  public int localCount() {
    return localStart[graph.vertexCount()];
  }

  /** Returns the place of a half-edge's first trace among the local fluxes of all vertices. */
  public int local(int half) {
    return localStart[graph.ends()[half]] + localPlace[half];
  }
}
