package org.resfas.internal.globalization;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.discretization.Discretization;

/**
 * Steps in which each update of the finest level is limited, and then mended by nonlinear
 * Gauss-Seidel.
 */
public final class GlobalizedSteps {
  private final StepLimiter limiter;
  private final NonlinearGaussSeidel gaussSeidel;

  public GlobalizedSteps(Discretization discretization) {
    limiter = new StepLimiter(discretization);
    gaussSeidel = new NonlinearGaussSeidel(discretization);
  }

  /** Takes an update that rests on the present linearisation. */
  public void take(Runnable update) {
    limiter.limit(update);
    gaussSeidel.run();
  }

  /** As {@link #take}, without the local solves. */
  public void limit(Runnable update) {
    limiter.limit(update);
  }

  /** Returns a cycle whose three updates of the finest level are each taken so. */
  public Cycle guard(Cycle cycle) {
    List<Level> levels = new ArrayList<>(cycle.levels());
    List<LevelTransfer> transfers = new ArrayList<>(cycle.transfers());
    levels.set(0, new Level(levels.get(0).equation(), guard(levels.get(0).relaxation())));
    if (!transfers.isEmpty()) {
      transfers.set(0, guard(transfers.get(0)));
    }
    return new Cycle(levels, transfers, cycle.visits());
  }

  private Relaxation guard(Relaxation relaxation) {
    return new Relaxation() {
      @Override
      public void relax(Equation equation) {
        take(() -> relaxation.relax(equation));
      }

      @Override
      public void relaxAfterCorrection(Equation equation) {
        take(() -> relaxation.relaxAfterCorrection(equation));
      }
    };
  }

  private LevelTransfer guard(LevelTransfer transfer) {
    return new LevelTransfer() {
      @Override
      public void restrict(Equation fine, Equation coarse) {
        transfer.restrict(fine, coarse);
      }

      @Override
      public void correct(Equation fine, Equation coarse) {
        take(() -> transfer.correct(fine, coarse));
      }
    };
  }
}
