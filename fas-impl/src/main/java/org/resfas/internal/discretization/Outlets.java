package org.resfas.internal.discretization;

import java.util.Arrays;
import org.resfas.api.Budget;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * The edges whose fluxes a host reads as rates: the perforations, and then the pressure faces.
 * Fluxes are positive out of the reservoir.
 */
public final class Outlets {
  private final Discretization discretization;
  private final Problem problem;
  private final GridLayout layout;
  private final Grid grid;
  private final Edges edges;

  /** By perforation, the row of its well. */
  private final int[] wellRows;

  public Outlets(Discretization discretization, Problem problem) {
    this.discretization = discretization;
    this.problem = problem;
    layout = discretization.layout;
    grid = layout.grid;
    edges = discretization.operator.edges();
    wellRows = new int[grid.perforationCount()];
    for (int well = 0; well < grid.wellCount(); well++) {
      Arrays.fill(
          wellRows,
          grid.firstPerforation(well),
          grid.firstPerforation(well + 1),
          layout.wellRow(well));
    }
  }

  public int count() {
    return grid.perforationCount() + grid.pressureFaceCount();
  }

  /** Returns the row of an outlet's cell. */
  public int row(int outlet) {
    int face = outlet - grid.perforationCount();
    return layout.rowOf[face < 0 ? grid.perforationCell(outlet) : grid.pressureFaceCell(face)];
  }

  public String name(int outlet) {
    int face = outlet - grid.perforationCount();
    return (face < 0 ? "perforation " + outlet : "pressure face " + face)
        + " at "
        + layout.name(row(outlet));
  }

  /** Returns an outlet's present flux per unit of drive. */
  public double conductance(int outlet) {
    int edge = layout.firstPerforation + outlet;
    return edges.conductance(edge, edges.drive(edge, discretization.equation.evaluatedX()));
  }

  /** Returns how much of its cell's present imbalance, and of its well's, an outlet would carry. */
  public double imbalance(int outlet) {
    TwoPointOperator operator = discretization.operator;
    double[] r = discretization.equation.residual();
    int row = row(outlet);
    double stiffness =
        operator.conductance(row, discretization.equation.x()) + operator.laws().capacities()[row];
    double conductance = conductance(outlet);
    double own = conductance > 0 ? Math.abs(r[row]) * Math.min(1, conductance / stiffness) : 0;
    return own + (outlet < wellRows.length && conductance > 0 ? Math.abs(r[wellRows[outlet]]) : 0);
  }

  /** Returns how much of a flux enters through a drain. Only rounding lets any. */
  public double backflow(int outlet, double flux) {
    int face = outlet - grid.perforationCount();
    return face >= 0 && problem.isDrain(face) ? Math.max(0, -flux) : 0;
  }

  /** Returns the present fluxes. */
  public double[] fluxes() {
    double[] p = discretization.equation.evaluatedX();
    double[] fluxes = new double[count()];
    discretization.team.forRanges(
        fluxes.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            fluxes[i] = edges.flux(layout.firstPerforation + i, p);
          }
        });
    return fluxes;
  }

  /** Returns the fluxes after a change of the pressures that is too small to change any k. */
  public double[] fluxes(double[] change) {
    double[] fluxes = fluxes();
    for (int i = 0; change.length > 0 && i < fluxes.length; i++) {
      double beyond = i < wellRows.length ? change[wellRows[i]] : 0;
      fluxes[i] += conductance(i) * (change[row(i)] - beyond);
    }
    return fluxes;
  }

  /** Returns the budget under the given fluxes of the outlets, and such a change as above. */
  public Budget budget(double[] fluxes, double[] change) {
    Totals totals = totals(fluxes, change);
    return new Budget(totals.inflow, totals.outflow, totals.gain - totals.release);
  }

  /** Returns the rate at which fluid passes from sources, outlets or storage to others. */
  public double throughput(double[] fluxes, double[] change) {
    Totals totals = totals(fluxes, change);
    return Math.min(totals.inflow + totals.release, totals.outflow + totals.gain);
  }

  /** Sums of rates, none of them negative. */
  private static final class Totals {
    double inflow;
    double outflow;
    double gain;
    double release;

    void addInflow(double rate) {
      inflow += rate > 0 ? rate : 0;
      outflow -= rate < 0 ? rate : 0;
    }
  }

  private Totals totals(double[] fluxes, double[] change) {
    Totals totals = new Totals();
    for (double flux : fluxes) {
      totals.addInflow(-flux);
    }
    for (int face = 0; face < grid.fluxFaceCount(); face++) {
      totals.addInflow(problem.boundaryInflow(face));
    }
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      totals.addInflow(problem.source(cell));
    }
    Storage storage = discretization.storage;
    double[] p = discretization.equation.x();
    for (int row = 0; storage.isPresent() && row < p.length; row++) {
      double rate = storage.rate(row, p[row]);
      rate += change.length == 0 ? 0 : storage.capacity(row, p[row]) * change[row];
      totals.gain += rate > 0 ? rate : 0;
      totals.release -= rate < 0 ? rate : 0;
    }
    return totals;
  }
}
