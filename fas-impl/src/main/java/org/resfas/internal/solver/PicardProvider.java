package org.resfas.internal.solver;

/** One-level Picard iteration, with inexact AMG-CG solves. */
public final class PicardProvider extends MethodProvider {
  public PicardProvider() {
    super(NonlinearMethod.PICARD);
  }
}
