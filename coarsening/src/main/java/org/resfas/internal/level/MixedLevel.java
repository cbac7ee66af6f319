package org.resfas.internal.level;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;

/**
 * A mixed graph Laplacian on one level.
 *
 * <p>Each vertex has pressure unknowns, its <em>modes</em>; the first is its mean pressure. Each
 * edge has flux unknowns, its <em>traces</em>; the first (the PV trace) is its net flux, and the
 * others carry none. Each further mode has a flux unknown inside its vertex, a <em>bubble</em>,
 * whose divergence is that mode. With this scaling, D is the graph's incidence matrix on the first
 * modes and traces, and the identity on the bubbles. Flux unknowns are numbered traces first.
 */
public sealed interface MixedLevel permits TwoPointLevel, ElementLevel {
  Graph graph();

  /** Returns, by half-edge, the diagonal entry of its vertex's element matrix for the PV trace. */
  double[] resistances();

  /** Returns the number of a vertex's first mode; the vertex count gives their total. */
  int firstMode(int vertex);

  /** Returns the number of an edge's first trace; the edge count gives their total. */
  int firstTrace(int edge);

  default int modes(int vertex) {
    return firstMode(vertex + 1) - firstMode(vertex);
  }

  default int traces(int edge) {
    return firstTrace(edge + 1) - firstTrace(edge);
  }

  default int modeCount() {
    return firstMode(graph().vertexCount());
  }

  default int traceCount() {
    return firstTrace(graph().edgeCount());
  }

  default int fluxCount() {
    return traceCount() + modeCount() - graph().vertexCount();
  }

  /** Returns the flux unknown whose divergence is a vertex's mode, for modes from 1 up. */
  default int bubble(int vertex, int mode) {
    return traceCount() + firstMode(vertex) - vertex + mode - 1;
  }

  /** Returns, by vertex, the sum of its edges' conductances; 1 for a vertex that has none. */
  default double[] vertexConductances(Team team) {
    return graph().incidence().sums(team, incidentConductances(team));
  }

  /** Returns the two-point conductance of an edge; on coarse levels it is an estimate. */
  default double conductance(int edge) {
    return 1 / (resistances()[2 * edge] + resistances()[2 * edge + 1]);
  }

  /** Returns the {@link #conductance} of the edge of each item of the graph's incidence. */
  default double[] incidentConductances(Team team) {
    return graph().byIncidence(team, this::conductance);
  }
}
