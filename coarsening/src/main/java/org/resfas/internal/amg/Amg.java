package org.resfas.internal.amg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/** One V-cycle over given interpolations. Each level holds the next as its own preconditioner. */
public final class Amg implements Preconditioner {
  private final Team team;
  private final Matrix matrix;
  private final Preconditioner smoother;
  private final List<SmoothedAggregation> levels;
  private final double[] residual;
  private final double[] correction;
  private final double[] coarseResidual;
  private final double[] coarseCorrection;
  private @Nullable SparseMatrix coarseMatrix;
  private @Nullable Preconditioner coarse;

  /** There must be at least one level of interpolation. */
  public Amg(Team team, Matrix matrix, Preconditioner smoother, List<SmoothedAggregation> levels) {
    this.team = team;
    this.matrix = matrix;
    this.smoother = smoother;
    this.levels = levels;
    residual = new double[matrix.rowCount()];
    correction = new double[matrix.rowCount()];
    coarseResidual = new double[levels.get(0).restriction().rowCount()];
    coarseCorrection = new double[coarseResidual.length];
  }

  /** Returns AMG with Gauss-Seidel smoothing, or a direct solve if there is no interpolation. */
  public static Preconditioner of(
      Team team, SparseMatrix matrix, List<SmoothedAggregation> levels) {
    return levels.isEmpty()
        ? new DirectSolver(matrix)
        : new Amg(team, matrix, new GaussSeidel(team, matrix), levels);
  }

  @Override
  public void update() {
    smoother.update();
    SparseMatrix product = levels.get(0).coarsen(team, matrix);
    if (coarseMatrix == null || coarse == null) {
      coarseMatrix = product;
      coarse = of(team, product, levels.subList(1, levels.size()));
    }
    VectorOps.copy(team, product.values(), coarseMatrix.values());
    coarse.update();
  }

  @Override
  public void apply(double[] r, double[] z) {
    if (coarse == null) {
      throw new IllegalStateException("AMG was applied before its first update");
    }
    smoother.apply(r, z);
    matrix.residual(team, r, z, residual);
    levels.get(0).restriction().multiply(team, residual, coarseResidual);
    coarse.apply(coarseResidual, coarseCorrection);
    levels.get(0).prolongation().multiplyAdd(team, 1, coarseCorrection, z, z);
    matrix.residual(team, r, z, residual);
    smoother.apply(residual, correction);
    VectorOps.add(team, 1, correction, z);
  }
}
