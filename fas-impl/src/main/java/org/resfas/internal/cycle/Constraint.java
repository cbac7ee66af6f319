package org.resfas.internal.cycle;

/** A set that the solution is known to lie in. */
@FunctionalInterface
public interface Constraint {
  Constraint NONE = equation -> {};

  /** Moves the equation's iterate into the set. */
  void enforce(Equation equation);
}
