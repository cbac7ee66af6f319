package org.resfas.internal.runner.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.resfas.api.Status;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.Statistics;
import org.resfas.simulator.StepFailedException;

/**
 * A simulation that has run as far as it can.
 *
 * @param status that of the last step: a run ends at the first that fails however it is cut
 * @param reports the report steps that were finished
 */
public record History(Simulation simulation, Status status, String message, List<Report> reports) {
  /**
   * One report step.
   *
   * @param iterations those of all its solves, failed ones included
   * @param outcome that of its last solve
   */
  public record Report(double time, int iterations, SolveOutcome outcome) {}

  /** Runs a simulation, and tells how many report steps are finished after each. */
  public static History of(Simulation simulation, IntConsumer reached) {
    List<Report> reports = new ArrayList<>();
    try {
      for (int before = 0; simulation.step(); ) {
        Statistics work = simulation.statistics();
        reports.add(
            new Report(
                simulation.time(),
                work.iterations() - before,
                SolveOutcome.of(work.lastSolve().orElseThrow())));
        before = work.iterations();
        reached.accept(reports.size());
      }
    } catch (StepFailedException failure) {
      return new History(
          simulation, failure.status(), String.valueOf(failure.getMessage()), reports);
    }
    return new History(
        simulation, Status.CONVERGED, "all " + reports.size() + " report steps converged", reports);
  }

  /** Returns whether the run reached the end of its schedule. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns whether it has oil besides water. */
  public boolean hasOil() {
    return simulation.model().hasOil();
  }

  /** Returns the iterations of all report steps. */
  public int iterations() {
    return reports.stream().mapToInt(Report::iterations).sum();
  }

  /** Returns the columns of its summary. */
  public List<SummaryColumn> curves() {
    return SummaryColumn.of(simulation.model());
  }

  /** Returns the time of each report. */
  public double[] times() {
    return simulation.summary("TIME");
  }

  /** Returns a curve's value at each report. */
  public double[] values(SummaryColumn curve) {
    return simulation.summary(curve.key());
  }
}
