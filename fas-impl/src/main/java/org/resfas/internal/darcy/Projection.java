package org.resfas.internal.darcy;

import java.util.BitSet;
import org.resfas.internal.level.MixedLevel;

/**
 * What a finer level hands down: its projected state Q x, and its restricted residual. A coarse
 * level solves for the change from that state, so that no digits are lost, and scales each element
 * matrix by 1 / (scale exp(slope * change of its mean pressure)). For k = exp(alpha p) the slope is
 * alpha.
 */
final class Projection {
  /** By vertex. */
  final double[] scales;

  final double[] slopes;
  final BitSet held = new BitSet();

  /** By mode. */
  final double[] capacities;

  final double[] sources;

  /** By flux unknown. */
  final double[] fluxes;

  Projection(MixedLevel level) {
    scales = new double[level.graph().vertexCount()];
    slopes = new double[scales.length];
    capacities = new double[level.modeCount()];
    sources = new double[capacities.length];
    fluxes = new double[level.fluxCount()];
  }
}
