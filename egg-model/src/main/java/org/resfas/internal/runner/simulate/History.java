package org.resfas.internal.runner.simulate;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.resfas.api.Status;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.Run;

/**
 * What a simulation did.
 *
 * @param status that of the last solve: a run ends at the first step that fails however it is cut
 * @param reports the report steps that were finished
 * @param cuts how often a step was halved
 * @param last the state that the run reached
 */
public record History(
    Status status,
    String message,
    List<Report> reports,
    List<Curve> curves,
    int cuts,
    MassBalance balance,
    double setupSeconds,
    double solveSeconds,
    Levels levels,
    State last) {
  /**
   * One report step.
   *
   * @param iterations those of all its solves, failed ones included
   * @param outcome that of its last solve
   */
  public record Report(
      double time,
      double meanPressure,
      int iterations,
      Run.Outcome outcome,
      double[] wellRates,
      double[] wellPressures) {}

  /** What a well curve shows, by its name in summary files. */
  public enum Quantity {
    WWPR,
    WBHP,
    WWIR
  }

  /**
   * One column of the summary.
   *
   * @param well the well's place in the order of WELSPECS
   */
  public record Curve(Quantity quantity, String wellName, int well) {
    /** Returns the value at a report step. */
    public double at(Report report) {
      return switch (quantity) {
        case WWPR -> Math.max(0, report.wellRates()[well]);
        case WWIR -> Math.max(0, -report.wellRates()[well]);
        case WBHP -> report.wellPressures()[well];
      };
    }
  }

  /** Returns the rates of producers and injectors, and each pressure that may not be an input. */
  static List<Curve> curvesOf(List<Schedule.Step> steps) {
    Set<Curve> curves =
        new TreeSet<>(Comparator.comparing(Curve::quantity).thenComparing(Curve::well));
    for (Schedule.Step step : steps) {
      for (int number = 0; number < step.wells().size(); number++) {
        Well well = step.wells().get(number);
        Target target = well.target();
        if (target != null) {
          curves.add(
              new Curve(target.injects() ? Quantity.WWIR : Quantity.WWPR, well.name(), number));
          if (target.injects() || target.limitsRate() || well.state() == Well.State.STOP) {
            curves.add(new Curve(Quantity.WBHP, well.name(), number));
          }
        }
      }
    }
    return List.copyOf(curves);
  }

  /** Returns whether the run reached the end of its schedule. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns the iterations of all report steps. */
  public int iterations() {
    return reports.stream().mapToInt(Report::iterations).sum();
  }
}
