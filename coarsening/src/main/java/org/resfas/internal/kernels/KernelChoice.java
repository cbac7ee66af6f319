package org.resfas.internal.kernels;

import org.resfas.internal.layout.SlicedPattern;

/**
 * Which kernels a solver runs. Both kinds give the same bits, so the choice may change at any time.
 * The vector ones are hundreds of times slower until the JIT has compiled them, so they are never
 * given real work before their {@link WarmUp} is over.
 */
public enum KernelChoice {
  /** Always the scalar kernels. */
  SCALAR,
  /** The scalar kernels, until they have done enough work to pay for warming up the others. */
  ADAPTIVE;

  /** Returns once the vector kernels are compiled, or are known to be of no use in this JVM. */
  public static void awaitVectorKernels() {
    WarmUp.INSTANCE.finish();
  }

  /** Returns the kernels in use. */
  public Kernels current() {
    return this == SCALAR ? ScalarKernels.INSTANCE : WarmUp.INSTANCE.fastest();
  }

  /** Returns the kernels for some passes over a pattern. It may first spend a moment warming up. */
  public Kernels forPasses(SlicedPattern pattern, int passes) {
    if (this == ADAPTIVE && pattern.regular()) {
      WarmUp.INSTANCE.credit((long) passes * pattern.rowCount());
    }
    return pattern.regular() ? current() : ScalarKernels.INSTANCE;
  }
}
