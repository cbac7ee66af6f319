package org.resfas.internal.darcy;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.darcy.spectral.SpectralOperator;
import org.resfas.internal.darcy.spectral.SpectralTransfer;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.relaxation.DampedVisit;
import org.resfas.internal.relaxation.DifferentiableOperator;
import org.resfas.internal.relaxation.IluRelaxation;
import org.resfas.internal.relaxation.IluRelaxation.Sweeps;
import org.resfas.internal.relaxation.KrylovRelaxation;
import org.resfas.internal.relaxation.KrylovRelaxation.Effort;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.relaxation.Safeguard;
import org.resfas.internal.relaxation.SlicedOperator;

/** Turns options into the parts of a cycle. It is the one place that reads them for that. */
public final class CycleParts {
  /** Makes the relaxation of a level above the coarsest, given its linearisation and sweeps. */
  @FunctionalInterface
  private interface SlicedFactory {
    Relaxation make(Equation equation, SlicedOperator operator, Linearization kind, Sweeps sweeps);
  }

  /**
   * What one value of {@link Option#RELAXATION} stands for.
   *
   * @param safeguard of the Krylov steps on spectral levels and on the coarsest
   * @param sliced relaxes two-point levels
   * @param spectral the work of a relaxation on a spectral level
   * @param coarsest the work on the coarsest level
   */
  private record Family(
      Safeguard safeguard,
      SlicedFactory sliced,
      Effort spectral,
      Effort coarsest,
      SpectralTransfer.Restriction restriction) {}

  /** The first level that a W-cycle visits twice. */
  private static final int FIRST_DAMPED_LEVEL = 2;

  /** The factor by which a coefficient may change before it is linearised again. */
  private static final double DRIFT = 1.3;

  /** The relative residual of a coarse solve. The cycle around it gains less than this anyway. */
  private static final double ROUGH_SOLVE = 0.02;

  private static final int KRYLOV_ITERATIONS = 20;

  /** The paper's relaxation is one linearised step, solved roughly. */
  private static final Effort PAPER_RELAXATION = new Effort(1, 0.1, KRYLOV_ITERATIONS);

  private static final Effort PAPER_COARSE_RELAXATION = new Effort(1, 0.3, KRYLOV_ITERATIONS);

  /** The paper solves the coarsest level outright. More steps than these save no cycle. */
  private static final Effort PAPER_COARSEST = new Effort(2, ROUGH_SOLVE, KRYLOV_ITERATIONS);

  private final SolverOptions options;
  private final Family family;

  public CycleParts(SolverOptions options) {
    this.options = options;
    family =
        switch (options.get(Option.RELAXATION)) {
          case ILU -> ilu(options.get(Option.SWEEPS), linearization(1));
          case KRYLOV -> krylov(backtracks() ? Safeguard.BACKTRACKING : Safeguard.NONE);
        };
  }

  /** Incomplete factors of a hybridized matrix can be unstable, so there a sweep is AMG's. */
  private static Family ilu(int krylovIterations, Linearization coarse) {
    // One Picard step leaves more of the nonlinear error than further modes take away.
    int steps = coarse == Linearization.PICARD ? 2 : 1;
    return new Family(
        Safeguard.DAMPING,
        (equation, operator, kind, sweeps) ->
            new IluRelaxation(equation, operator, kind, DRIFT, sweeps),
        new Effort(steps, ROUGH_SOLVE, krylovIterations),
        new Effort(1, ROUGH_SOLVE, KRYLOV_ITERATIONS),
        SpectralTransfer.Restriction.BALANCE);
  }

  private static Family krylov(Safeguard safeguard) {
    return new Family(
        safeguard,
        (equation, operator, kind, sweeps) ->
            new KrylovRelaxation(operator, kind, DRIFT, safeguard, PAPER_RELAXATION),
        PAPER_COARSE_RELAXATION,
        PAPER_COARSEST,
        SpectralTransfer.Restriction.MIXED);
  }

  public KernelChoice kernels() {
    return options.get(Option.KERNELS) == Option.KernelUse.SCALAR
        ? KernelChoice.SCALAR
        : KernelChoice.ADAPTIVE;
  }

  /** Returns how often a coarse level visits the next. The default holds unless the host chose. */
  public int visits(Option.Cycle byDefault) {
    return (options.isSet(Option.CYCLE) ? options.get(Option.CYCLE) : byDefault) == Option.Cycle.W
        ? 2
        : 1;
  }

  /** Returns how a one-level method takes its steps, besides the line search of its iteration. */
  public Safeguard oneLevelSafeguard() {
    return family.safeguard.equals(Safeguard.DAMPING) ? Safeguard.DAMPING : Safeguard.NONE;
  }

  Relaxation relaxation(Equation equation, SlicedOperator operator, int depth) {
    Relaxation plain = family.sliced.make(equation, operator, linearization(depth), sweeps(depth));
    return depth < FIRST_DAMPED_LEVEL ? plain : new DampedVisit(plain, operator.size());
  }

  Relaxation relaxation(SpectralOperator operator) {
    return new KrylovRelaxation(
        operator, linearization(1), DRIFT, family.safeguard, family.spectral);
  }

  Relaxation coarsestSolver(DifferentiableOperator operator, int depth) {
    return new KrylovRelaxation(
        operator, linearization(depth), DRIFT, family.safeguard, family.coarsest);
  }

  SpectralTransfer.Restriction restriction() {
    return family.restriction;
  }

  double drift() {
    return DRIFT;
  }

  boolean backtracks() {
    return options.get(Option.BACKTRACKING);
  }

  private Linearization linearization(int depth) {
    return switch (options.get(
        depth == 0 ? Option.FINE_LINEARIZATION : Option.COARSE_LINEARIZATION)) {
      case PICARD -> Linearization.PICARD;
      case NEWTON -> Linearization.MONOTONE_NEWTON;
    };
  }

  /**
   * Under Newton's linearisation a coarse level does as well if it relaxes only after its
   * correction, which saves two residuals in three. Picard's needs the further nonlinear step.
   */
  private Sweeps sweeps(int depth) {
    int sweeps = options.get(Option.SWEEPS);
    int half = Math.max(1, sweeps - 1);
    if (depth == 0) {
      return new Sweeps(sweeps, sweeps);
    }
    return linearization(depth) == Linearization.PICARD
        ? new Sweeps(half, half)
        : new Sweeps(0, 2 * half);
  }
}
