package org.resfas.internal.dense;

import com.github.fommil.netlib.LAPACK;
import org.resfas.internal.log.Log;

/**
 * Chooses the LAPACK under MTJ, once. The JNI binding of netlib-java needs a Fortran library that
 * current systems lack, so its successor's is bridged in, unless the host has chosen for itself.
 */
public final class DenseBackend {
  private static final String PROPERTY = "com.github.fommil.netlib.LAPACK";
  private static final LAPACK INSTANCE = choose();

  private DenseBackend() {}

  /** Returns "native" or "java". */
  public static String name() {
    boolean loaded =
        INSTANCE instanceof SystemLapack
            ? SystemLapack.failure() == null
            : INSTANCE.getClass().getSimpleName().startsWith("Native");
    return loaded ? "native" : "java";
  }

  /** Returns LAPACK. Call it before any use of MTJ, which would otherwise choose for itself. */
  static LAPACK lapack() {
    return INSTANCE;
  }

  private static LAPACK choose() {
    boolean ours = System.getProperty(PROPERTY) == null;
    if (ours) {
      System.setProperty(PROPERTY, SystemLapack.class.getName());
    }
    try {
      LAPACK lapack = LAPACK.getInstance();
      // The Java translation works out the machine's constants on first use, in a racy way.
      lapack.dlamch("E");
      Log.of(DenseBackend.class).info("Dense linear algebra: {}", describe(lapack));
      return lapack;
    } finally {
      // Another class loader's netlib-java could not load our class.
      if (ours) {
        System.clearProperty(PROPERTY);
      }
    }
  }

  private static String describe(LAPACK lapack) {
    if (!(lapack instanceof SystemLapack)) {
      return lapack.getClass().getName() + ", which the host chose";
    }
    Throwable failure = SystemLapack.failure();
    return failure == null
        ? "the system's native LAPACK"
        : "pure Java, since no native LAPACK could be loaded (" + failure.getMessage() + ")";
  }
}
