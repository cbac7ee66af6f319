package org.resfas.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * Preconditioned Krylov methods for one matrix, from a zero start: conjugate gradients (Hestenes
 * and Stiefel, 1952) and flexible GMRES (Saad, 1993). They share their work vectors, since one
 * matrix holds Picard's symmetric linearisation and Newton's in turn.
 *
 * <p>GMRES would serve for both, but keeps two vectors for each iteration, and restarts. CG keeps
 * three in all.
 */
public final class Krylov {
  /**
   * How a solve went.
   *
   * @param reduction the 2-norm of the residual over that of the right-hand side
   */
  public record Outcome(int iterations, double reduction) {}

  /** Bounds the memory of GMRES, at twice this many vectors. */
  private static final int RESTART = 30;

  private final Team team;
  private final Matrix matrix;
  private final Preconditioner preconditioner;
  private final List<double[]> work = new ArrayList<>();
  private final double[][] hessenberg = new double[RESTART][RESTART + 1];
  private final double[] cosines = new double[RESTART];
  private final double[] sines = new double[RESTART];
  private final double[] projected = new double[RESTART + 1];

  public Krylov(Team team, Matrix matrix, Preconditioner preconditioner) {
    this.team = team;
    this.matrix = matrix;
    this.preconditioner = preconditioner;
  }

  /** Overwrites x. The matrix and the preconditioner must be symmetric and positive definite. */
  public Outcome conjugateGradients(double[] b, double[] x, double tolerance, int limit) {
    double[] r = vector(0);
    double[] z = vector(1);
    double[] direction = vector(2);
    VectorOps.clear(team, x);
    VectorOps.clear(team, direction);
    VectorOps.copy(team, b, r);
    double first = VectorOps.norm(team, b);
    double norm = first;
    double previous = 1;
    int iterations = 0;
    while (iterations < limit && norm > tolerance * first) {
      iterations++;
      preconditioner.apply(r, z);
      double product = VectorOps.dot(team, r, z);
      VectorOps.combine(team, 1, z, product / previous, direction, direction);
      previous = product;
      matrix.multiply(team, direction, z);
      double step = product / VectorOps.dot(team, direction, z);
      if (!Double.isFinite(step) || step == 0) {
        break;
      }
      VectorOps.add(team, step, direction, x);
      VectorOps.add(team, -step, z, r);
      norm = VectorOps.norm(team, r);
    }
    return new Outcome(iterations, first == 0 ? 0 : norm / first);
  }

  /** Overwrites x. Flexible GMRES, preconditioned from the right, and restarted. */
  public Outcome gmres(double[] b, double[] x, double tolerance, int limit) {
    VectorOps.clear(team, x);
    VectorOps.copy(team, b, basis(0));
    double first = VectorOps.norm(team, b);
    double norm = first;
    int iterations = 0;
    while (norm > tolerance * first) {
      // The basis keeps the residual's length, so a preconditioner sees numbers of their true size.
      double length = norm;
      projected[0] = 1;
      int size = 0;
      while (size < RESTART
          && iterations < limit
          && norm > tolerance * first
          && extend(size, length)) {
        norm = length * Math.abs(projected[++size]);
        iterations++;
      }
      addMinimizer(size, x);
      if (size < RESTART || iterations == limit) {
        break;
      }
      matrix.residual(team, b, x, basis(0));
      norm = VectorOps.norm(team, basis(0));
    }
    return new Outcome(iterations, first == 0 ? 0 : norm / first);
  }

  /** One Arnoldi step, and the rotations that keep its matrix triangular. False on breakdown. */
  private boolean extend(int j, double basisLength) {
    double[] column = hessenberg[j];
    double[] next = basis(j + 1);
    preconditioner.apply(basis(j), direction(j));
    matrix.multiply(team, direction(j), next);
    for (int i = 0; i <= j; i++) {
      column[i] = VectorOps.dot(team, next, basis(i)) / basisLength / basisLength;
      VectorOps.add(team, -column[i], basis(i), next);
    }
    double rest = VectorOps.norm(team, next) / basisLength;
    VectorOps.combine(team, rest > 0 ? 1 / rest : 0, next, 0, next, next);
    for (int i = 0; i < j; i++) {
      double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
      column[i] = upper;
    }
    double length = Math.hypot(column[j], rest);
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    cosines[j] = column[j] / length;
    sines[j] = rest / length;
    column[j] = length;
    projected[j + 1] = -sines[j] * projected[j];
    projected[j] *= cosines[j];
    return true;
  }

  private void addMinimizer(int size, double[] x) {
    for (int j = size - 1; j >= 0; j--) {
      double weight = projected[j] / hessenberg[j][j];
      for (int i = 0; i < j; i++) {
        projected[i] -= weight * hessenberg[j][i];
      }
      VectorOps.add(team, weight, direction(j), x);
    }
  }

  private double[] basis(int j) {
    return vector(2 * j);
  }

  private double[] direction(int j) {
    return vector(2 * j + 1);
  }

  private double[] vector(int index) {
    while (work.size() <= index) {
      work.add(new double[matrix.rowCount()]);
    }
    return work.get(index);
  }
}
