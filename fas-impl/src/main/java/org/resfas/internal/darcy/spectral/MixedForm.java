package org.resfas.internal.darcy.spectral;

import java.util.BitSet;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.relaxation.DifferentiableOperator;
import org.resfas.internal.spectral.Coarsening;

/**
 * A level as a spectral level below it sees it: by modes and flux unknowns, as {@link MixedLevel}
 * numbers them. Each x is that of the operator's last residual.
 */
public interface MixedForm {
  /**
   * What a coarser level takes over from a finer one's state.
   *
   * @param scales by vertex, the present conductance over that of the set-up
   * @param slopes by vertex, d ln scale / dp
   * @param capacities by mode
   */
  record Snapshot(double[] scales, double[] slopes, double[] capacities, BitSet held) {}

  DifferentiableOperator operator();

  Snapshot snapshot(double[] x);

  /** Sets the fluxes of the next level's base state, whose scales must be set. */
  void projectFluxes(Coarsening step, double[] x, SpectralOperator coarse);

  /** Returns a residual by mode. The next call may reuse the array. */
  double[] byMode(double[] r);

  /** Adds a multiple of P times a coarse state to x. */
  void addProlonged(Coarsening step, double factor, double[] coarse, double[] x);

  /**
   * Restricts a residual in the paper's mixed form, after a Krylov relaxation. The flux is then the
   * one that the linear solve conserved, so nearly all of the residual lies in the flux equation,
   * as drops of pressure. As a cell balance the same residual is rough, and makes further modes
   * overcorrect.
   */
  void restrictMixed(Coarsening step, double[] x, double[] r, double[] sources, double[] drops);
}
