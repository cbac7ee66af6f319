package org.resfas.internal.cycle;

/** What joins a level to the next coarser one. */
public interface Link {
  /** Poses the coarse equation: x_c = Q x, and b_c = P' (b - A(x)) + A_c(x_c). */
  void descend();

  /** Corrects the fine iterate by what the coarse one has gained: x += P (x_c - Q x). */
  void ascend();
}
