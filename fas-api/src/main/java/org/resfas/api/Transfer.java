package org.resfas.api;

/** The maps between one level and the next coarser. Each overwrites its second argument only. */
public interface Transfer {
  /** Takes a state to the coarse level: Q x. */
  void project(double[] fine, double[] coarse);

  /** Takes a residual to the coarse level: P' r, or a multiple that suits the coarse operator. */
  void restrict(double[] fine, double[] coarse);

  /** Takes a correction to the fine level: P e. */
  void prolong(double[] coarse, double[] fine);
}
