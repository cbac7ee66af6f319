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
  void sweep(int sweeps) {
    if (!factored) {
      smoother.update();
      factored = true;
    }
    smoother.apply(r, step, sweeps);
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
  void bendStep() {
    double[] slopes = jacobian.slopes;
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            step[i] = bend(step[i], slopes[i]);
          }
        });
  }

  @Override
  void correct() {
    for (int i = balance.held.nextSetBit(0); i >= 0; i = balance.held.nextSetBit(i + 1)) {
      step[i] = 0;
    }
    Vectors.add(team, 1, step, x);
    changed();
  }

  @Override
  double[] modeResidual() {
    return residual();
  }

  @Override
  void completeStep() {}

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
