package org.resfas.internal.twopoint;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Jacobian;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.relaxation.SlicedOperator;
import org.resfas.internal.sliced.DiagonalIlu;
import org.resfas.internal.sliced.SlicedMatrix;

/**
 * The linear operator A(x) = J' x, for the derivative J of a two-point balance at one state. It is
 * its own Jacobian, so the x and the linearisation that a relaxation passes make no difference.
 */
public final class TransposedOperator implements SlicedOperator, Jacobian {
  private final Team team;
  private final TwoPointOperator forward;
  private final KernelChoice choice;
  private final Supplier<List<SmoothedAggregation>> interpolation;
  private final SlicedMatrix matrix;
  private @Nullable AmgSolver amg;
  private int revision;
  private int amgRevision = -1;

  TransposedOperator(
      Team team,
      TwoPointOperator forward,
      KernelChoice choice,
      Supplier<List<SmoothedAggregation>> interpolation) {
    this.team = team;
    this.forward = forward;
    this.choice = choice;
    this.interpolation = interpolation;
    matrix = new SlicedMatrix(forward.pattern(), choice);
  }

  /** Takes the derivative at the state of the balance's present revision. */
  public void assemble(double[] state, Linearization linearization) {
    matrix.assemble(team, forward.derivative(state, linearization));
    if (!forward.laws().hasConstantResistivity()) {
      matrix.transpose(team);
    }
    reset();
  }

  public double diagonal(int row) {
    return matrix.diagonal(row);
  }

  /** Puts exact factors in the place of AMG until the next assembly, and says if it could. */
  public boolean turnDirect() {
    return updatedAmg().turnDirect();
  }

  @Override
  public int size() {
    return matrix.rowCount();
  }

  @Override
  public double residual(double[] x, double[] b, double[] r) {
    matrix.residual(team, b, x, r);
    return VectorOps.norm(team, r);
  }

  @Override
  public int revision(double[] x, double drift) {
    return revision;
  }

  @Override
  public void reset() {
    revision++;
  }

  @Override
  public DiagonalIlu newIlu(double[] x, Linearization linearization) {
    return newIlu();
  }

  @Override
  public void addDamped(float[] step, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] += step[i];
    }
  }

  @Override
  public void dampStep(double[] step) {
    // A linearisation of a linear operator holds for any step.
  }

  @Override
  public Jacobian jacobian() {
    return this;
  }

  @Override
  public void update(double[] x, Linearization linearization, int wantedRevision) {
    // The matrix changes only when it is assembled.
  }

  @Override
  public void solve(double[] r, double[] step, double tolerance, int mostIterations) {
    updatedAmg().solve(r, step, tolerance, mostIterations, false);
    for (int row : forward.heldNodes()) {
      step[row] = 0;
    }
  }

  private DiagonalIlu newIlu() {
    return new DiagonalIlu(team, forward.pattern(), choice, matrix);
  }

  private AmgSolver updatedAmg() {
    if (amg == null) {
      amg = new AmgSolver(team, matrix, newIlu(), row -> true, interpolation.get());
    }
    if (amgRevision != revision) {
      amg.reset();
      amg.update();
      amgRevision = revision;
    }
    return amg;
  }
}
