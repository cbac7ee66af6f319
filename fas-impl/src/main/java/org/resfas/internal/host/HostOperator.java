package org.resfas.internal.host;

import java.util.Arrays;
import org.resfas.api.NonlinearOperator;
import org.resfas.internal.cycle.Operator;
import org.resfas.internal.parallel.VectorOps;

/** A host's operator. */
record HostOperator(NonlinearOperator operator) implements Operator {
  @Override
  public int size() {
    return operator.size();
  }

  @Override
  public double residual(double[] x, double[] b, double[] r) {
    operator.apply(x, r);
    Arrays.setAll(r, i -> b[i] - r[i]);
    return Math.sqrt(VectorOps.dot(r, r, 0, r.length));
  }
}
