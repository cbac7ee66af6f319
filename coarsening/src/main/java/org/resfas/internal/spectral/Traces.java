package org.resfas.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.PositiveDefinite;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.spectral.Aggregate.Side;

/** The traces of one face: patterns of flux over its fine traces, counted out of its tail. */
final class Traces {
  /** A larger face, which only a hub has, shares its flux by conductance instead. */
  private static final int LARGEST_SOLVED_FACE = 600;

  private Traces() {}

  /**
   * Returns the PV trace, of net flux 1. It is the flux from a source in the tail to a sink in the
   * head, or to the boundary: it has the least energy of all with that net flux.
   */
  static double[] pv(MixedLevel level, int face, Aggregate tail, @Nullable Aggregate head) {
    Side side = tail.side(2 * face);
    int n = side.ports().length;
    double[] trace = side.net().clone();
    if (n > LARGEST_SOLVED_FACE) {
      int port = 0;
      for (int half : side.halves()) {
        trace[port] = level.conductance(half / 2);
        port += level.traces(half / 2);
      }
    } else if (n > 1) {
      double[][] energy = Dense.square(n);
      tail.addResistance(side, energy);
      if (head != null) {
        head.addResistance(head.side(2 * face + 1), energy);
      }
      PositiveDefinite.invert(energy);
      for (int i = 0; i < n; i++) {
        trace[i] = Dense.dot(energy[i], side.net());
      }
    }
    Dense.scale(1 / Dense.dot(side.net(), trace), trace);
    return trace;
  }

  /**
   * Returns the traces of a boundary face: the PV trace, and the flux that each mode's source sends
   * out there. Without those a mode could not leak, and would overcorrect. They have no
   * multipliers, so the matrix does not grow.
   */
  static double[][] ofBoundary(MixedLevel level, int face, Aggregate tail, List<double[]> modes) {
    Side side = tail.side(2 * face);
    int n = side.ports().length;
    List<double[]> candidates = new ArrayList<>();
    if (n <= LARGEST_SOLVED_FACE) {
      double[][] conductances = Dense.square(n);
      tail.addResistance(side, conductances);
      PositiveDefinite.invert(conductances);
      for (double[] mode : modes) {
        double[] drives = tail.drives(side, mode);
        candidates.add(
            Arrays.stream(conductances).mapToDouble(row -> Dense.dot(row, drives)).toArray());
      }
    }
    return enrich(pv(level, face, tail, null), side.net(), candidates, 1 + modes.size());
  }

  /**
   * Returns the PV trace, and after it the leading directions among what the candidates add to it,
   * each freed of net flux. The candidates are overwritten.
   */
  static double[][] enrich(double[] pv, double[] net, List<double[]> candidates, int limit) {
    if (candidates.isEmpty() || pv.length == 1) {
      return new double[][] {pv};
    }
    double size = 0;
    for (double[] candidate : candidates) {
      size = Math.max(size, Math.sqrt(Dense.dot(candidate, candidate)));
      Dense.add(-Dense.dot(pv, candidate) / Dense.dot(pv, pv), pv, candidate);
    }
    List<double[]> traces = new ArrayList<>();
    for (double[] trace :
        Dense.principalVectors(candidates, Math.min(limit, pv.length) - 1, size)) {
      Dense.add(-Dense.dot(net, trace), pv, trace);
      if (Dense.orthonormalize(traces, trace)) {
        traces.add(trace);
      }
    }
    traces.add(0, pv);
    return traces.toArray(double[][]::new);
  }
}
