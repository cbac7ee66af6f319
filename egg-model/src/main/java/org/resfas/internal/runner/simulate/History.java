package org.resfas.internal.runner.simulate;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.resfas.api.Status;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.schedule.Schedule;
import org.resfas.internal.runner.schedule.Target;
import org.resfas.internal.runner.schedule.Well;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.Run;

/**
 * What a simulation did.
 *
 * @param status that of the last step: a run ends at the first that fails however it is cut
 * @param reports the report steps that were finished
 * @param timeSteps those that were taken, within all report steps
 * @param cuts how often a step was tried again, shorter
 * @param levels asked for only if they are shown, since naming the BLAS loads it
 * @param last the state that the run reached
 */
public record History(
    Status status,
    String message,
    boolean hasOil,
    List<Report> reports,
    List<Curve> curves,
    int timeSteps,
    int cuts,
    MassBalance water,
    MassBalance oil,
    double setupSeconds,
    double solveSeconds,
    Supplier<Levels> levels,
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
      WellFlows wells,
      Totals totals) {}

  /** What a curve shows, by its name in summary files. */
  public enum Quantity {
    FOPT,
    FWPT,
    FWIT,
    FPR,
    WOPR,
    WWPR,
    WBHP,
    WWIR;

    /** Returns what it is, and its unit. */
    public String title(Units units) {
      return switch (this) {
        case FOPT -> "Oil produced, " + units.surfaceVolumeName();
        case FWPT -> "Water produced, " + units.surfaceVolumeName();
        case FWIT -> "Water injected, " + units.surfaceVolumeName();
        case FPR -> "Mean reservoir pressure, " + units.pressureName();
        case WOPR -> "Oil production rate, " + units.rateName();
        case WWPR -> "Water production rate, " + units.rateName();
        case WBHP -> "Bottom-hole pressure, " + units.pressureName();
        case WWIR -> "Water injection rate, " + units.rateName();
      };
    }
  }

  /**
   * One column of the summary.
   *
   * @param wellName empty for the field
   * @param well the well's place in the order of WELSPECS
   */
  public record Curve(Quantity quantity, String wellName, int well) {
    /** Returns the name of the column. */
    public String key() {
      return wellName.isEmpty() ? quantity.name() : quantity + ":" + wellName;
    }

    /** Returns the value at a report step. */
    public double at(Report report) {
      return switch (quantity) {
        case FOPT -> report.totals.oilProduced();
        case FWPT -> report.totals.waterProduced();
        case FWIT -> report.totals.waterInjected();
        case FPR -> report.meanPressure;
        case WOPR -> Math.max(0, report.wells.oil()[well]);
        case WWPR -> Math.max(0, report.wells.water()[well]);
        case WWIR -> Math.max(0, -report.wells.water()[well]);
        case WBHP -> report.wells.pressures()[well];
      };
    }
  }

  /**
   * Returns the rates of producers and injectors, and each pressure that may not be an input. A
   * flood has the field's totals too, and every well's pressure.
   */
  static List<Curve> curvesOf(List<Schedule.Step> steps, boolean hasOil) {
    Set<Curve> curves =
        new TreeSet<>(Comparator.comparing(Curve::quantity).thenComparing(Curve::well));
    if (hasOil) {
      EnumSet.range(Quantity.FOPT, Quantity.FPR)
          .forEach(total -> curves.add(new Curve(total, "", 0)));
    }
    for (List<Well> wells : steps.stream().map(Schedule.Step::wells).distinct().toList()) {
      for (int number = 0; number < wells.size(); number++) {
        Well well = wells.get(number);
        Target target = well.target();
        if (target == null) {
          continue;
        }
        curves.add(
            new Curve(target.injects() ? Quantity.WWIR : Quantity.WWPR, well.name(), number));
        if (hasOil && !target.injects()) {
          curves.add(new Curve(Quantity.WOPR, well.name(), number));
        }
        if (hasOil
            || target.injects()
            || !target.rates().isEmpty()
            || well.state() == Well.State.STOP) {
          curves.add(new Curve(Quantity.WBHP, well.name(), number));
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
