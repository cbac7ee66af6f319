package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.sliced.DiagonalIlu;

/**
 * One damped, linearised step, from a few sweeps of diagonal ILU with Chebyshev weights: a
 * polynomial smoother, as in Adams, Brezina, Hu and Tuminaro (2003).
 */
public final class IluRelaxation implements Relaxation {
  /**
   * The sweeps on either side of a coarse correction.
   *
   * @param before none, or as many as {@code after}
   */
  public record Sweeps(int before, int after) {}

  /** The top of ILU's spectrum, with room for the few larger eigenvalues of rough rock. */
  private static final double HIGHEST = 1.5;

  /** The top on thin layers, and for any M-matrix. Above its range the polynomial amplifies. */
  private static final double HIGHEST_ON_LINES = 2;

  /** Each sweep extends the damped part of the spectrum downwards, by this much in its ratio. */
  private static final double REACH = 0.6;

  private final SlicedOperator operator;
  private final DiagonalIlu ilu;
  private final double drift;
  private final Sweeps sweeps;
  private double highest = HIGHEST;
  private int factoredRevision = -1;

  /**
   * The factors are kept until a coefficient has changed by the factor {@code drift}.
   *
   * @param equation the operator's equation, which is the only one that this may relax
   */
  public IluRelaxation(
      Equation equation,
      SlicedOperator operator,
      Linearization linearization,
      double drift,
      Sweeps sweeps) {
    this.operator = operator;
    this.drift = drift;
    ilu = operator.newIlu(equation.x(), linearization);
    this.sweeps = sweeps;
  }

  @Override
  public void relax(Equation equation) {
    if (sweeps.before > 0) {
      sweep(equation, sweeps.before, 0);
    }
  }

  @Override
  public void relaxAfterCorrection(Equation equation) {
    sweep(equation, sweeps.after, sweeps.before > 0 ? 1 : 0);
  }

  private void sweep(Equation equation, int count, int firstRoot) {
    int revision = operator.revision(equation.evaluatedX(), drift);
    if (revision != factoredRevision) {
      ilu.update();
      highest = ilu.hasStrongLines() ? HIGHEST_ON_LINES : HIGHEST;
      factoredRevision = revision;
    }
    float[] step = ilu.sweep(equation.residual(), chebyshevWeights(count, firstRoot));
    double[] x = equation.editX();
    equation.team().forRanges(x.length, (from, to) -> operator.addDamped(step, x, from, to));
  }

  /**
   * Returns the inverses of some evenly spaced roots of one polynomial. Large and small weights
   * alternate, so that no part of the error grows much on the way.
   */
  private double[] chebyshevWeights(int count, int firstRoot) {
    int degree = sweeps.before + sweeps.after;
    double lowest = highest / (1 + REACH * degree);
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      int root = firstRoot + degree / count * (k % 2 == 0 ? k / 2 : count - 1 - k / 2);
      double angle = Math.PI * (root + 0.5) / degree;
      weights[k] = 2 / (highest + lowest - (highest - lowest) * Math.cos(angle));
    }
    return weights;
  }
}
