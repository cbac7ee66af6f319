package org.resfas.internal.gradient;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Event;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.Operator;
import org.resfas.internal.cycle.Scheme;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.darcy.TransposedMultigrid;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.twopoint.TransposedOperator;

/**
 * Solves J' x = b for the true Jacobian of the finest level, by cycles under Anderson mixing. Where
 * they stall it turns to GMRES with AMG, and then to exact factors. One solve at a time.
 *
 * <p>The fallbacks of a nonlinear solve are of no use to a linear one, and those of a host's matrix
 * know nothing of the multipliers of floating regions.
 */
public final class TransposedSolver {
  private enum Stage {
    CYCLES,
    AMG,
    DIRECT
  }

  /** The cycles that may pass without halving the residual, as in the forward solve. */
  private static final int PATIENCE = 10;

  /** A step of a fallback is a whole GMRES solve, to the tolerance and limit below. */
  private static final int KRYLOV_PATIENCE = 3;

  private static final double FORCING = 1e-3;
  private static final int MOST_LINEAR_ITERATIONS = 60;

  /** A residual is rounding below this share of the diagonal times x. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  final Discretization discretization;
  final SolverOptions options;
  private final Team team;
  private final Multigrid forward;
  private final Equation equation;
  private final TransposedMultigrid multigrid;
  private final Iteration iteration;
  private final double[] work;
  private List<FloatingRegions.Region> regions = List.of();
  private @Nullable TransposedOperator exact;

  /** J', grounded in each floating region. Where k is constant, relaxation has it already. */
  private TransposedOperator matrix;

  private Stage stage = Stage.CYCLES;
  private double lastStep;

  public TransposedSolver(
      Discretization discretization, Multigrid forward, CycleParts parts, SolverOptions options) {
    this.discretization = discretization;
    this.forward = forward;
    this.options = options;
    team = discretization.team;
    equation = new Equation(team, new Projected());
    multigrid = new TransposedMultigrid(forward, equation, parts);
    matrix = multigrid.finest();
    iteration = new Iteration(equation, options.get(Option.ANDERSON_DEPTH));
    work = new double[matrix.size()];
  }

  /** Returns whether it was made for these working levels. */
  @SuppressWarnings("ReferenceEquality") // They are mutable, and never copied.
  public boolean follows(Multigrid levels) {
    return forward == levels;
  }

  /** Takes the Jacobian at the discretization's present state. */
  void update(List<FloatingRegions.Region> floating) {
    regions = floating;
    stage = Stage.CYCLES;
    multigrid.update();
    matrix = multigrid.finest();
    if (!discretization.operator.laws().hasConstantResistivity()) {
      exact = exact == null ? discretization.operator.newTransposed() : exact;
      exact.assemble(discretization.equation.x(), Linearization.NEWTON);
      matrix = exact;
    }
  }

  /**
   * Overwrites b, which must sum to zero over each floating region, with x.
   *
   * @param settled a step is small enough below this share of x
   * @param reference the norm that the history's residuals are relative to
   */
  Status solve(
      double[] b, double tolerance, double settled, double reference, ConvergenceHistory history) {
    // Relaxation and mixing are in single precision, so x is found in a unit that brings it near 1.
    double scale = VectorOps.scaleToOne(team.max(b.length, (from, to) -> largestStep(b, from, to)));
    VectorOps.combine(team, scale, b, 0, b, equation.editB());
    equation.startFromZero();
    history.referTo(scale * reference);
    Criterion criterion = new Criterion(tolerance * equation.residualNorm(), settled);
    Status status = iteration.run(scheme(), criterion, history);
    while ((status == Status.STALLED || status == Status.DIVERGED) && fallBack(history)) {
      equation.startFromZero();
      status = iteration.run(scheme(), criterion, history);
    }
    history.referTo(reference);
    VectorOps.combine(team, 1 / scale, equation.x(), 0, equation.x(), b);
    lastStep /= scale;
    return status;
  }

  /** Returns the largest change of an entry in the last iteration, which estimates the error. */
  double lastStep() {
    return lastStep;
  }

  private Scheme scheme() {
    return stage == Stage.CYCLES
        ? new Scheme(multigrid::cycle, true, Double.POSITIVE_INFINITY, PATIENCE)
        : new Scheme(this::krylovStep, true, Double.POSITIVE_INFINITY, KRYLOV_PATIENCE);
  }

  private void krylovStep() {
    matrix.solve(equation.residual(), work, FORCING, MOST_LINEAR_ITERATIONS);
    VectorOps.add(team, 1, work, equation.editX());
  }

  private boolean fallBack(ConvergenceHistory history) {
    if (!options.get(Option.FALLBACKS) || (stage != Stage.CYCLES && !matrix.turnDirect())) {
      return false;
    }
    stage = stage == Stage.CYCLES ? Stage.AMG : Stage.DIRECT;
    history.note(
        Event.Kind.FALLBACK,
        "the adjoint stalled, and turned to " + (stage == Stage.AMG ? "GMRES" : "exact factors"));
    return true;
  }

  private double largestStep(double[] b, int from, int to) {
    double max = 0;
    for (int row = from; row < to; row++) {
      double diagonal = Math.abs(matrix.diagonal(row));
      max = diagonal > 0 && Math.abs(b[row]) > max * diagonal ? Math.abs(b[row]) / diagonal : max;
    }
    return max;
  }

  /** J' without what grounds the floating regions, and with their multipliers. */
  private final class Projected implements Operator {
    @Override
    public int size() {
      return discretization.operator.size();
    }

    @Override
    public double residual(double[] x, double[] b, double[] r) {
      double norm = matrix.residual(x, b, r);
      double[] grounds = discretization.operator.laws().capacities();
      for (FloatingRegions.Region region : regions) {
        for (int row : region.rows()) {
          r[row] += grounds[row] * x[row];
        }
        region.project(r);
      }
      return regions.isEmpty() ? norm : VectorOps.norm(team, r);
    }
  }

  /** The residual is small and x has settled, or else the residual is lost in rounding. */
  private final class Criterion implements StoppingCriterion {
    private final double target;
    private final double settled;

    Criterion(double target, double settled) {
      this.target = target;
      this.settled = settled;
    }

    /**
     * The equation is linear, so a mixture has the least error that is known. Its residual may
     * still rise, as on a sealed body or on thin layers, and that is not held against it.
     */
    @Override
    public boolean isResidualNegligible(Equation iterated) {
      return true;
    }

    @Override
    public Finding judge(Equation iterated, double[] previous, double rate) {
      double[] x = iterated.x();
      boolean met = iterated.residualNorm() <= target;
      boolean lost = (rate > STAGNATION || rate == 0) && iterated.residualNorm() <= rounding(x);
      if (met || lost) {
        lastStep = VectorOps.distance(team, x, previous);
      }
      boolean solved = lost || (met && lastStep <= settled * VectorOps.largest(team, x));
      return solved ? Finding.SOLVED : Finding.UNSOLVED;
    }

    private double rounding(double[] x) {
      for (int row = 0; row < x.length; row++) {
        work[row] = matrix.diagonal(row) * x[row];
      }
      return ROUNDING * VectorOps.norm(team, work);
    }
  }
}
