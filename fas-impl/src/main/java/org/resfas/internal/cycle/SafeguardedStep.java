package org.resfas.internal.cycle;

import org.jspecify.annotations.Nullable;
import org.resfas.internal.parallel.VectorOps;

/**
 * One step of a {@link Scheme}, with all that keeps it from doing harm:
 *
 * <pre>
 * take the plain step, or the globalized one, and enforce the constraint
 * mix with earlier steps, unless that raises the residual
 * if it is to be damped, shorten it to the least error in energy
 * if the residual has grown too much, take it again globalized, or else halve it
 * </pre>
 *
 * A plain step that stagnates while the coefficients still change has met strong nonlinearity, so
 * globalized steps follow until the coefficients settle.
 */
final class SafeguardedStep {
  /** The vectors that steps need. They outlive a solve, so that the next allocates none. */
  static final class Memory {
    /** The iterate before the last step. */
    final double[] previous;

    final AndersonMixing anderson;
    private @Nullable EnergyDamping damping;

    Memory(Equation equation, int andersonDepth) {
      previous = new double[equation.x().length];
      anderson = new AndersonMixing(equation.team(), previous.length, andersonDepth);
    }

    private EnergyDamping damping() {
      damping = damping == null ? new EnergyDamping(previous.length) : damping;
      return damping;
    }
  }

  /** After this many steps without progress, steps are globalized whatever the coefficients do. */
  private static final int STUCK = 3;

  /** A mixture minimises the steps and not the residual, so it may raise that by this factor. */
  private static final double MIXING_GROWTH = 2;

  private final Equation equation;
  private final Memory memory;
  private final Scheme scheme;
  private final Constraint constraint;
  private final StoppingCriterion criterion;
  private boolean globalized;

  /** The residual's norm before the last step. */
  private double before;

  /** The revision of the coefficients, and whether the last step changed it. */
  private int revision;

  private boolean coefficientsChanged;

  SafeguardedStep(
      Equation equation,
      Memory memory,
      Scheme scheme,
      Constraint constraint,
      StoppingCriterion criterion) {
    this.equation = equation;
    this.memory = memory;
    this.scheme = scheme;
    this.constraint = constraint;
    this.criterion = criterion;
  }

  /** Moves the iterate. Only an accelerated scheme is ever damped. */
  void take(boolean wantsDamping) {
    boolean damped = wantsDamping && scheme.accelerated();
    before = equation.residualNorm();
    VectorOps.copy(equation.team(), equation.x(), memory.previous);
    advance(damped);
    if (!globalized && scheme.globalization().isPresent()) {
      if (!exceeds(scheme.growth() * before)) {
        return;
      }
      equation.setX(memory.previous);
      memory.anderson.reset();
      globalized = true;
      advance(damped);
    }
    // A front raises the residual as it advances, and so may the least error in energy.
    backtrack(globalized || damped ? Double.MAX_VALUE : scheme.growth() * before);
  }

  /** Decides, from how the last step went, whether the next one is globalized. */
  void chooseNext(int stepsWithoutProgress) {
    if (scheme.globalization().isPresent()) {
      boolean stagnated = exceeds(StoppingCriterion.STAGNATION * before);
      globalized =
          stepsWithoutProgress >= STUCK || (coefficientsChanged && (globalized || stagnated));
    }
  }

  private void advance(boolean damped) {
    if (damped) {
      memory.damping().begin(equation);
    }
    (globalized ? scheme.globalization().orElseThrow().step() : scheme.step()).run();
    scheme.globalization().ifPresent(dearer -> noteRevision(dearer.revision().getAsInt()));
    constraint.enforce(equation);
    if (scheme.accelerated()) {
      // Globalized steps are too unlike each other for a mixture to be trusted.
      mix(globalized && coefficientsChanged ? equation.residualNorm() : MIXING_GROWTH * before);
    }
    if (damped) {
      memory.damping().end(equation, 1);
    }
  }

  private void noteRevision(int now) {
    coefficientsChanged = now != revision;
    revision = now;
  }

  private void mix(double bound) {
    if (memory.anderson.mix(memory.previous, equation.editX())) {
      constraint.enforce(equation);
      if (exceeds(bound)) {
        equation.setX(memory.anderson.unmixed());
        memory.anderson.reset();
      }
    }
  }

  private void backtrack(double bound) {
    if (exceeds(bound)) {
      Backtracking.halveUntil(
          equation::residualNorm,
          bound,
          Backtracking.WHOLE_STEP,
          share ->
              VectorOps.combine(
                  equation.team(), 0.5, memory.previous, 0.5, equation.x(), equation.editX()));
    }
  }

  /** Returns whether the residual is above a bound or NaN, and is not negligible. */
  private boolean exceeds(double bound) {
    return !(equation.residualNorm() <= bound) && !criterion.isResidualNegligible(equation);
  }
}
