package org.resfas.internal.solver;

/** One-level inexact Newton with a line search, and AMG-GMRES. */
public final class NewtonProvider extends MethodProvider {
  public NewtonProvider() {
    super(NonlinearMethod.NEWTON);
  }
}
