package org.resfas.internal.dense;

import no.uib.cipr.matrix.Matrix;

/** Says whether MTJ and the libraries beneath it are present. The lean jar leaves them out. */
public final class DenseLibraries {
  private DenseLibraries() {}

  /** Returns the name of the back end: "native", "java" or "none". */
  public static String backend() {
    return arePresent() ? DenseBackend.name() : "none";
  }

  /** Refuses options that need the libraries, if they are missing. */
  public static void require() {
    if (!arePresent()) {
      throw new IllegalArgumentException(
          "several modes or traces, and lumping=false, need MTJ, which this jar leaves out;"
              + " take the jar whose name ends in -all.jar");
    }
  }

  private static boolean arePresent() {
    try {
      return Matrix.class.isInterface();
    } catch (NoClassDefFoundError missing) {
      return false;
    }
  }
}
