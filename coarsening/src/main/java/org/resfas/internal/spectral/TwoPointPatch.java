package org.resfas.internal.spectral;

import java.util.function.IntUnaryOperator;
import org.resfas.internal.level.TwoPointLevel;

/** A patch of the finest level. Its nodes are its vertices, which also serve as ports. */
final class TwoPointPatch implements Patch {
  private final TwoPointLevel level;
  private final IntUnaryOperator placeOf;
  private final int[] nodes;
  private final Green green;

  TwoPointPatch(TwoPointLevel level, int[] vertices, IntUnaryOperator placeOf, int ground) {
    this.level = level;
    this.placeOf = placeOf;
    nodes = new int[vertices.length];
    int[] ends = level.graph().ends();
    int[] start = level.graph().incidence().start();
    int[] halves = level.graph().incidence().items();
    Green.Builder matrix = Green.builder(vertices.length);
    for (int i = 0; i < vertices.length; i++) {
      nodes[i] = i;
      for (int k = start[vertices[i]]; k < start[vertices[i] + 1]; k++) {
        int other = ends[halves[k] ^ 1];
        int j = other > vertices[i] ? placeOf.applyAsInt(other) : -1;
        if (j >= 0) {
          double conductance = level.conductance(halves[k] / 2);
          matrix.add(i, i, conductance);
          matrix.add(j, j, conductance);
          matrix.add(i, j, -conductance);
        }
      }
    }
    green = matrix.groundedAt(ground);
  }

  @Override
  public Green green() {
    return green;
  }

  @Override
  public int[] modeNodes() {
    return nodes;
  }

  @Override
  public int port(int half, int trace) {
    return placeOf.applyAsInt(level.graph().ends()[half]);
  }

  @Override
  public double seriesResistance(int half) {
    return level.resistances()[half];
  }

  @Override
  public double[] record(double[] potentials) {
    return potentials;
  }

  @Override
  public double flux(double[] potentials, int half, int trace) {
    double drop = potentials[port(half, 0)] - potentials[port(half ^ 1, 0)];
    return level.conductance(half / 2) * drop;
  }
}
