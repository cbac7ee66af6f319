package org.resfas.internal.darcy;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.equation.Anchors;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.equation.Jacobian;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;

/** The host's equation as a level. */
public final class FineLevel extends NodalLevel {
  private final Equation equation;
  private double[] referenceConductances = {};
  private @Nullable Anchors anchors;
  private @Nullable MixedResidual mixed;
  private boolean alwaysAnew;

  public FineLevel(
      Equation equation, Settings settings, Supplier<List<SmoothedAggregation>> interpolation) {
    super(equation, settings, interpolation);
    this.equation = equation;
  }

  /** Begins a solve, linearised as the settings of the cycle say. */
  public void begin(Anchors anchors) {
    this.anchors = anchors;
    kind = settings.newton() ? Jacobian.Kind.MONOTONE : Jacobian.Kind.PICARD;
    alwaysAnew = false;
    forget();
  }

  /** Linearises anew at every step, as the one-level methods do. */
  public void linearizeAlways(Jacobian.Kind kind) {
    this.kind = kind;
    alwaysAnew = true;
  }

  /** Sets the level that the hierarchy was built from. */
  void referTo(TwoPointLevel reference) {
    referenceConductances = reference.vertexConductances(team);
  }

  /**
   * Returns the largest change of a single pressure that its own balance asks for. It shows a
   * choked cell, whose balance is tiny only because its permeability is.
   */
  public double largestLocalError() {
    double[] residual = residual();
    return team.max(
        x.length,
        (from, to) -> {
          double max = 0;
          for (int i = from; i < to; i++) {
            double stiffness = jacobian.conductances[i] + jacobian.capacities[i];
            if (stiffness == 0 && Double.isInfinite(equation.resistivities[i])) {
              return Double.POSITIVE_INFINITY;
            }
            max = Math.abs(residual[i]) > max * stiffness ? Math.abs(residual[i]) / stiffness : max;
          }
          return max;
        });
  }

  @Override
  public void confine() {
    if (Objects.requireNonNull(anchors).confine(x)) {
      changed();
    }
  }

  @Override
  protected double evaluate() {
    return equation.evaluate(x, r);
  }

  @Override
  boolean hasDrifted() {
    return alwaysAnew
        || equation.fluxes.anyTurned(settings.drift())
        || super.hasDrifted()
        || (equation.storage.isPresent() && team.max(x.length, this::capacityDrift) > 0);
  }

  @Override
  void linearize() {
    super.linearize();
    equation.fluxes.noteDirections();
    Objects.requireNonNull(anchors).ground(jacobian);
  }

  @Override
  void solveLinear(double tolerance, int limit) {
    super.solveLinear(tolerance, limit);
    if (settings.krylovRelaxation() && !alwaysAnew) {
      mixed = mixed == null ? new MixedResidual(equation) : mixed;
      mixed.freeze();
    }
  }

  /**
   * Under the paper's relaxation, a correction is halved while it raises the residual in mixed
   * form.
   */
  @Override
  void correct(Coarsening transfer, double[] coarse) {
    if (mixed == null || !settings.backtracking() || !(transfer.coarse() instanceof ElementLevel)) {
      super.correct(transfer, coarse);
      return;
    }
    double before = mixed.fluxResidual(x);
    VertexTransfer.prolong(team, transfer, coarse, step);
    takeStep();
    for (int i = 0; i < MOST_HALVINGS; i++) {
      residual();
      if (mixed.fluxResidual(x) <= before) {
        return;
      }
      Vectors.combine(team, i == 0 ? -0.5 : 0.5, step, 0, step, step);
      takeStep();
    }
  }

  @Override
  void restrictMixed(Coarsening transfer, double[] sources, double[] drops) {
    Objects.requireNonNull(mixed).split(x, residual());
    VertexTransfer.restrict(team, transfer, mixed.balances, sources);
    EdgeTransfer.restrict(team, transfer, mixed.drops, drops);
  }

  /** The paper scales by k alone. The conductances also follow upstream values and shut wells. */
  @Override
  double[] scales() {
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double conductance =
                settings.krylovRelaxation()
                    ? equation.linearConductance(i) / equation.resistivities[i]
                    : jacobian.conductances[i];
            scales[i] = conductance / referenceConductances[i];
          }
        });
    return scales;
  }

  private double capacityDrift(int from, int to) {
    for (int i = from; i < to; i++) {
      double rest = jacobian.conductances[i];
      if (differ(rest + equation.capacity(i, x[i]), rest + jacobian.capacities[i])) {
        return 1;
      }
    }
    return 0;
  }
}
