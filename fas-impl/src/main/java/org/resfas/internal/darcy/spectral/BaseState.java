package org.resfas.internal.darcy.spectral;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.level.ElementLevel;

/**
 * What a finer level hands down to a spectral one: its projected state Q x. The coarse level solves
 * for the change from that state, so that no digits are lost, and scales each element matrix by 1 /
 * (scale exp(slope * change of its mean pressure)). For k = exp(alpha p) the slope is alpha.
 */
final class BaseState {
  /** By vertex. */
  final double[] scales;

  final double[] slopes;
  final BitSet held = new BitSet();

  /** By mode. */
  final double[] capacities;

  /** By local flux. */
  final double[] fluxes;

  /**
   * By vertex, for each further mode in turn: what it adds to each local flux, for a slope and a
   * scale of 1, by changing k within the aggregate. Zero unless the finer level is the finest.
   */
  final double[][] modeFluxes;

  /** By local flux, the restricted residual of the flux equation, where the finer level has one. */
  final double[] drops;

  BaseState(ElementLevel level) {
    scales = new double[level.graph().vertexCount()];
    slopes = new double[scales.length];
    capacities = new double[level.modeCount()];
    fluxes = new double[level.localCount()];
    modeFluxes = new double[scales.length][];
    Arrays.setAll(modeFluxes, v -> new double[(level.modes(v) - 1) * level.localSize(v)]);
    drops = new double[level.localCount()];
  }
}
