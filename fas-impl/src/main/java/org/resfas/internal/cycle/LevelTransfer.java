package org.resfas.internal.cycle;

/**
 * What joins two neighbouring levels. A coarse level may count its state from Q x, so that no
 * digits of a small correction are lost.
 */
public interface LevelTransfer {
  /** Poses the coarse equation: x_c = Q x, and b_c = P' (b - A(x)) + A_c(x_c). */
  void restrict(Equation fine, Equation coarse);

  /** Corrects the fine iterate by what the coarse one has gained: x += P (x_c - Q x). */
  void correct(Equation fine, Equation coarse);
}
