package org.resfas.internal.darcy;

import java.util.BitSet;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.spectral.Coarsening;

/**
 * A level of the pressure equation. It relaxes by a linearised step, and keeps its linearisation
 * for as long as the coefficients stay close to those that it was made from.
 */
public abstract class DarcyLevel extends Level {
  /** The limits of a Krylov step within a cycle. */
  private static final int KRYLOV_ITERATIONS = 20;

  private static final double RELAXATION_TOLERANCE = 0.1;
  private static final double COARSEST_TOLERANCE = 0.02;

  /** The paper solves the coarsest level outright; otherwise one step is enough. */
  private static final int PAPER_COARSEST_STEPS = 10;

  private static final int CHECKS_PER_CYCLE = 3;

  /** Changes of ln k up to this are taken as they are. */
  private static final double STRAIGHT = 0.1;

  final Settings settings;

  /** The step that is about to be taken. */
  final double[] step;

  private double[] origin = {};
  private boolean linearized;
  private int linearizations;
  private int checksPassed;

  protected DarcyLevel(Team team, int size, Settings settings) {
    super(team, size);
    this.settings = settings;
    step = new double[size];
  }

  @Override
  public final void relax(boolean corrected) {
    if (settings.krylovRelaxation()) {
      krylovStep(RELAXATION_TOLERANCE, KRYLOV_ITERATIONS, settings.backtracking());
    } else {
      keepLinearized(!corrected);
      sweep(corrected ? settings.postWeights() : settings.preWeights());
      move();
    }
  }

  @Override
  public final void solve() {
    boolean paper = settings.krylovRelaxation();
    for (int i = 0; i < (paper ? PAPER_COARSEST_STEPS : 1); i++) {
      krylovStep(COARSEST_TOLERANCE, KRYLOV_ITERATIONS, paper && settings.backtracking());
    }
  }

  /** Takes a linearised step whose linear system is solved to a tolerance. */
  public final void krylovStep(double tolerance, int limit, boolean backtracks) {
    keepLinearized(true);
    double before = residualNorm();
    solveLinear(tolerance, limit);
    if (backtracks) {
      origin = origin.length == 0 ? new double[x.length] : origin;
      Vectors.copy(team, x, origin);
    }
    move();
    if (backtracks) {
      backtrack(origin, before);
    }
  }

  /** Drops the linearisation, as a new equation demands. */
  public void forget() {
    relinearize();
    changed();
  }

  /** Has the next step linearise anew. */
  final void relinearize() {
    linearized = false;
  }

  /**
   * Brings the residual up to date, and the linearisation if it has drifted. Once that has lasted
   * for a whole cycle, it is only checked where the caller insists.
   *
   * @return the number of linearisations so far
   */
  final int keepLinearized(boolean insists) {
    residual();
    if (!linearized || ((insists || checksPassed < CHECKS_PER_CYCLE) && hasDrifted())) {
      linearize();
      linearized = true;
      linearizations++;
      checksPassed = 0;
    } else {
      checksPassed++;
    }
    return linearizations;
  }

  /** Returns whether two positive numbers are too far apart to stand for each other. */
  final boolean differ(double a, double b) {
    return !(a <= settings.drift() * b && b <= settings.drift() * a);
  }

  /**
   * Shortens a pressure step that would change k by much, as the Kirchhoff transform does where k
   * rises, so that ln k changes by at most about 2. Small steps are left alone: neighbours with
   * different laws must move together.
   */
  static double bend(double step, double slope) {
    double change = slope * step;
    if (change > STRAIGHT) {
      double rest = change - STRAIGHT;
      return (STRAIGHT + rest / (1 + rest / 2)) / slope;
    }
    return change < -2 ? -2 / slope : step;
  }

  private void move() {
    if (settings.bendsSteps()) {
      takeBentStep();
    } else {
      takeStep();
    }
  }

  /** Adds P times a coarse level's state to x. */
  abstract void correct(Coarsening transfer, double[] coarse);

  abstract boolean hasDrifted();

  abstract void linearize();

  /** Sets {@link #step} by one cheap sweep for each weight. */
  abstract void sweep(double[] weights);

  /** Sets {@link #step} by a Krylov method. */
  abstract void solveLinear(double tolerance, int limit);

  /** Adds {@link #step} to x. */
  abstract void takeStep();

  /** Adds {@link #step} to x, each entry after it was {@link #bend bent}. */
  abstract void takeBentStep();

  /** Returns the residual by mode. */
  abstract double[] modeResidual();

  /**
   * Restricts the residual in the paper's mixed form, after a Krylov relaxation. The flux is then
   * the one that the linear solve conserved, so nearly all of the residual lies in the flux
   * equation, as drops of pressure. As a cell balance the same residual is rough, and makes further
   * modes overcorrect. Only a level above a dense one is asked.
   */
  void restrictMixed(Coarsening transfer, double[] sources, double[] drops) {
    throw new UnsupportedOperationException("a lumped level has no dense level below it");
  }

  /** Describes the present state to the next coarser level. */
  abstract Snapshot snapshot(boolean withOutflows);

  /**
   * What a coarser level takes over from a finer one's state.
   *
   * @param scales by vertex, the present conductance over that of the set-up
   * @param slopes by vertex, d ln scale / dp
   * @param capacities by mode
   * @param outflows by mode, the divergence of the fluxes
   */
  record Snapshot(
      double[] scales,
      double[] slopes,
      double[] capacities,
      double[] fluxes,
      double[] outflows,
      BitSet held) {}
}
