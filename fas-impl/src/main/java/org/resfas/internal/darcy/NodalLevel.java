package org.resfas.internal.darcy;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.equation.Balance;
import org.resfas.internal.equation.Jacobian;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.DiagonalIlu;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.VertexTransfer;

/** A level with two-point fluxes. Its state is the pressures alone, since they give the fluxes. */
public abstract class NodalLevel extends DarcyLevel {
  final Jacobian jacobian;

  /** Room for {@link #scales()}. */
  final double[] scales;

  Jacobian.Kind kind = Jacobian.Kind.PICARD;

  private final Balance balance;
  private final DiagonalIlu smoother;
  private final Supplier<List<SmoothedAggregation>> interpolation;
  private final float[] frozenConductivities;
  private @Nullable AmgSolver amg;
  private boolean factored;
  private boolean amgUpdated;

  /** The interpolation is for AMG, and is asked for only if a Krylov step is taken. */
  NodalLevel(
      Balance balance, Settings settings, Supplier<List<SmoothedAggregation>> interpolation) {
    super(balance.team, balance.graph.vertexCount(), settings);
    this.balance = balance;
    this.interpolation = interpolation;
    jacobian = new Jacobian(balance);
    smoother = new DiagonalIlu(team, jacobian.matrix, balance.pattern);
    frozenConductivities = new float[x.length];
    scales = new double[x.length];
  }

  /** Returns, by vertex, the present conductance over that of the set-up. */
  abstract double[] scales();

  @Override
  public void forget() {
    super.forget();
    if (amg != null) {
      amg.reset();
    }
  }

  @Override
  boolean hasDrifted() {
    return team.max(x.length, this::drift) > 0;
  }

  @Override
  void linearize() {
    jacobian.assemble(x, kind);
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            frozenConductivities[i] = (float) (1 / balance.resistivities[i]);
          }
        });
    factored = false;
    amgUpdated = false;
  }

  @Override
  void sweep(double[] weights) {
    if (!factored) {
      smoother.update();
      factored = true;
    }
    smoother.apply(r, step, weights);
  }

  @Override
  void solveLinear(double tolerance, int limit) {
    if (amg == null) {
      amg = new AmgSolver(team, jacobian.matrix, smoother, node -> true, interpolation.get());
    }
    if (!amgUpdated) {
      amg.update();
      amgUpdated = true;
    }
    amg.solve(r, step, tolerance, limit, kind == Jacobian.Kind.PICARD);
  }

  @Override
  void takeStep() {
    clearHeld(step);
    Vectors.add(team, 1, step, x);
    changed();
  }

  @Override
  void takeBentStep() {
    clearHeld(step);
    double[] slopes = jacobian.slopes;
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] += bend(step[i], slopes[i]);
          }
        });
    changed();
  }

  /** A held node is alone in its aggregate, which is held too, so it gets nothing. */
  @Override
  void correct(Coarsening transfer, double[] coarse) {
    if (transfer.coarse().modeCount() > transfer.coarse().graph().vertexCount()) {
      VertexTransfer.prolong(team, transfer, coarse, step);
      takeStep();
      return;
    }
    int[] aggregateOf = transfer.quotient().aggregateOf();
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] += coarse[aggregateOf[i]];
          }
        });
    changed();
  }

  @Override
  double[] modeResidual() {
    return residual();
  }

  @Override
  Snapshot snapshot(boolean withOutflows) {
    double[] fluxes = balance.fluxes(x);
    team.forRanges(
        withOutflows ? x.length : 0,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            step[i] = balance.outflow(fluxes, i);
          }
        });
    return new Snapshot(scales(), jacobian.slopes, jacobian.capacities, fluxes, step, balance.held);
  }

  private void clearHeld(double[] values) {
    for (int i = balance.held.nextSetBit(0); i >= 0; i = balance.held.nextSetBit(i + 1)) {
      values[i] = 0;
    }
  }

  private double drift(int from, int to) {
    double[] resistivities = balance.resistivities;
    double highest = settings.drift();
    double lowest = 1 / highest;
    for (int i = from; i < to; i++) {
      double ratio = resistivities[i] * frozenConductivities[i];
      if (!(ratio <= highest && ratio >= lowest)) {
        return 1;
      }
    }
    return 0;
  }
}
