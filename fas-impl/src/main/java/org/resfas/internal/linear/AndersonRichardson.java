package org.resfas.internal.linear;

import org.resfas.internal.cycle.AndersonMixing;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.Preconditioner;

/**
 * Solves A d = r from zero, by Richardson steps d += M (r - A d) under {@link AndersonMixing}. That
 * is close to GMRES preconditioned from the left (Walker and Ni, 2011), so it minimises an estimate
 * of the error. The GMRES of {@link org.resfas.internal.sparse.Krylov} cannot serve here: it
 * minimises the residual, and stalls on a source in a sealed body, where every good step raises the
 * residual.
 */
final class AndersonRichardson {
  /**
   * Twice the depth that problems take, since M may stand for another matrix. More gains nothing.
   */
  private static final int DEPTH = 10;

  /** A step is lost in rounding below this share of all steps so far. */
  private static final double ROUNDING = 1e-13;

  private final Team team;
  private final AndersonMixing anderson;

  // Mixing is in single precision, so these vectors are in a unit that keeps d near 1.
  private final double[] d;
  private final double[] residual;
  private final double[] before;
  private final double[] step;
  private double unit = 1;

  /** The largest entry of the last step as M asked for it, and the sum of those taken. */
  private double asked;

  private double travelled;

  /** The most by which a mixed step has exceeded what M asked for. */
  private double shortfall = 1;

  AndersonRichardson(Team team, int size) {
    this.team = team;
    anderson = new AndersonMixing(team, size, DEPTH);
    double[][] vectors = VectorOps.allocate(team, 4, size);
    d = vectors[0];
    residual = vectors[1];
    before = vectors[2];
    step = vectors[3];
  }

  int size() {
    return d.length;
  }

  /** Starts from zero, on a copy of a right-hand side. */
  void restart(HostMatrix matrix, double[] r) {
    double scale = VectorOps.scaleToOne(matrix.largestByRow(team, r));
    unit = 1 / scale;
    VectorOps.combine(team, scale, r, 0, r, residual);
    VectorOps.clear(team, d);
    anderson.reset();
    travelled = 0;
  }

  /** Forgets how far M has fallen short, as another one demands. */
  void forgetPreconditioner() {
    shortfall = 1;
  }

  /** Takes one step, and returns the 2-norm of what M asked for; NaN if the step failed. */
  double step(HostMatrix matrix, Preconditioner preconditioner) {
    preconditioner.apply(residual, step);
    double norm = VectorOps.norm(team, step);
    double largest = VectorOps.largest(team, step);
    VectorOps.copy(team, d, before);
    VectorOps.add(team, 1, step, d);
    anderson.mix(before, d);
    VectorOps.combine(team, 1, d, -1, before, step);
    matrix.entries().residual(team, residual, step, residual);
    double taken = VectorOps.largest(team, step);
    shortfall = largest > 0 ? Math.max(shortfall, taken / largest) : shortfall;
    travelled += unit * taken;
    boolean finite = Double.isFinite(norm + VectorOps.norm(team, step));
    asked = finite ? unit * largest : Double.NaN;
    return finite ? unit * norm : Double.NaN;
  }

  /** Returns whether further steps would be lost in the rounding of d. */
  boolean isExhausted() {
    return asked <= ROUNDING * travelled;
  }

  /** Returns the largest error of d before the last step, by what M made of it. */
  double estimatedError() {
    return shortfall * asked;
  }

  /** Overwrites the sum with x + d. */
  void addTo(double[] x, double[] sum) {
    VectorOps.combine(team, 1, x, unit, d, sum);
  }

  double residualNorm() {
    return unit * VectorOps.norm(team, residual);
  }

  /** Overwrites r with the residual that the steps have left, but for their rounding. */
  double[] residual(double[] r) {
    VectorOps.combine(team, unit, residual, 0, residual, r);
    return r;
  }
}
