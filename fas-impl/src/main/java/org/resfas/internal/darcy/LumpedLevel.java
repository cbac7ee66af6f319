package org.resfas.internal.darcy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.equation.Jacobian;

/** A coarse level with diagonal element matrices, which relaxes just as the finest does. */
final class LumpedLevel extends NodalLevel implements CoarseLevel {
  private final LumpedBalance lumped;

  LumpedLevel(
      LumpedBalance lumped, Settings settings, Supplier<List<SmoothedAggregation>> interpolation) {
    super(lumped, settings, interpolation);
    this.lumped = lumped;
    kind = settings.newton() ? Jacobian.Kind.MONOTONE : Jacobian.Kind.PICARD;
  }

  @Override
  public Projection base() {
    return lumped.base;
  }

  @Override
  public void rebase() {
    lumped.rebase();
    relinearize();
  }

  @Override
  public void rewind() {
    Arrays.fill(x, 0);
    know(lumped.evaluateAtBase(r));
  }

  @Override
  protected double evaluate() {
    return lumped.evaluate(x, r);
  }

  @Override
  double[] scales() {
    for (int v = 0; v < x.length; v++) {
      scales[v] = 1 / lumped.resistivities[v];
    }
    return scales;
  }
}
