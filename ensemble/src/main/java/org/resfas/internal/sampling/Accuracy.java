package org.resfas.internal.sampling;

import org.resfas.internal.sparse.Krylov;

/** The relative residuals of a sample's solves. Their errors lie far below the sampling error. */
final class Accuracy {
  static final double FIELD = 1e-5;
  static final double FINE_FLOW = 1e-8;

  static final double COARSE_FLOW = 1e-6;

  static final int MOST_ITERATIONS = 1000;

  private Accuracy() {}

  static void require(Krylov.Outcome outcome, double tolerance) {
    if (!(outcome.reduction() <= tolerance)) {
      throw new ArithmeticException(
          "a linear solve stopped at the relative residual " + outcome.reduction());
    }
  }
}
