package org.resfas.internal.solver;

/** Nonlinear multigrid on spectrally coarsened levels. */
public final class FasProvider extends MethodProvider {
  public FasProvider() {
    super(NonlinearMethod.FAS);
  }
}
