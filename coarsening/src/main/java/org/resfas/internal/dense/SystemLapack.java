package org.resfas.internal.dense;

import com.github.fommil.netlib.F2jLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.io.IOException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.netlib.util.intW;

/** Sends the routines in use to the system's LAPACK, or to pure Java where there is none. */
public final class SystemLapack extends F2jLAPACK {
  private record Link(LAPACK lapack, @Nullable Throwable failure) {}

  private static final Link LINK = link();

  /** Returns why the system's library is not in use, or null if it is. */
  static @Nullable Throwable failure() {
    return LINK.failure;
  }

  /** The binding's public factory prints a warning where there is no library, so we go past it. */
  private static Link link() {
    try {
      NativeLibrary.require();
      return new Link(instanceOf("JNILAPACK"), null);
    } catch (IOException | ReflectiveOperationException | LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      try {
        return new Link(instanceOf("F2jLAPACK"), cause);
      } catch (ReflectiveOperationException broken) {
        throw new LinkageError("the LAPACK binding is incomplete", broken);
      }
    }
  }

  private static LAPACK instanceOf(String name) throws ReflectiveOperationException {
    Method factory =
        Class.forName(LAPACK.class.getPackageName() + "." + name).getMethod("getInstance");
    factory.setAccessible(true);
    return (LAPACK) factory.invoke(null);
  }

  @Override
  public void dsyevr(
      String job,
      String range,
      String triangle,
      int n,
      double[] a,
      int lda,
      double low,
      double high,
      int first,
      int last,
      double tolerance,
      intW found,
      double[] values,
      double[] vectors,
      int ldz,
      int[] support,
      double[] work,
      int lwork,
      int[] iwork,
      int liwork,
      intW info) {
    LINK.lapack.dsyevr(
        job, range, triangle, n, a, lda, low, high, first, last, tolerance, found, values, vectors,
        ldz, support, work, lwork, iwork, liwork, info);
  }

  @Override
  public void dgesdd(
      String job,
      int m,
      int n,
      double[] a,
      int lda,
      double[] s,
      double[] u,
      int ldu,
      double[] vt,
      int ldvt,
      double[] work,
      int lwork,
      int[] iwork,
      intW info) {
    LINK.lapack.dgesdd(job, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, iwork, info);
  }

  @Override
  public void dpotrf(String triangle, int n, double[] a, int lda, intW info) {
    LINK.lapack.dpotrf(triangle, n, a, lda, info);
  }

  @Override
  public void dpotri(String triangle, int n, double[] a, int lda, intW info) {
    LINK.lapack.dpotri(triangle, n, a, lda, info);
  }
}
