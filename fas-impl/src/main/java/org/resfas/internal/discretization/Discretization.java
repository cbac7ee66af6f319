package org.resfas.internal.discretization;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * The finest level's equation, for one problem at a time: accumulation + outgoing fluxes = sources.
 * A well on rate has that rate as its source. A well on pressure is held.
 */
public final class Discretization {
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  public final Team team;
  public final GridLayout layout;
  public final TwoPointOperator operator;
  public final Equation equation;
  final Storage storage;
  private final RockLaws rock;
  final EdgeLoader loader;
  ImmobileCells immobile;

  /** The interpolation is for AMG, and is asked for only if a Krylov step is to be taken. */
  public Discretization(
      Team team,
      GridLayout layout,
      KernelChoice choice,
      Supplier<List<SmoothedAggregation>> interpolation) {
    this.team = team;
    this.layout = layout;
    rock = new RockLaws(team, layout);
    storage = new Storage(team, layout);
    CellLaws laws = new CellLaws(rock, storage, new double[layout.rowCount()]);
    operator = new TwoPointOperator(team, layout.pattern, choice, laws, interpolation);
    equation = new Equation(team, operator);
    loader = new EdgeLoader(team, layout, operator);
    immobile = new ImmobileCells(Problem.on(layout.grid), layout, equation.b(), storage);
  }

  /** Sets the connections ahead of a solve. It keeps them if it has no mobilities or heads. */
  public Discretization preload() {
    loader.loadConnections(Problem.on(layout.grid), immobile);
    return this;
  }

  /** Takes in all but the laws, which {@link #setLaws} sets, and what {@link Wells} sets. */
  public void load(Problem problem) {
    Grid grid = layout.grid;
    double[] sources = equation.editB();
    team.forRanges(
        grid.cellCount(),
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            sources[layout.rowOf[cell]] = problem.source(cell);
          }
        });
    for (int face = 0; face < grid.fluxFaceCount(); face++) {
      sources[layout.rowOf[grid.fluxFaceCell(face)]] += problem.boundaryInflow(face);
    }
    rock.loadRegions(problem);
    storage.load(problem);
    immobile = new ImmobileCells(problem, layout, sources, storage);
    loader.loadConnections(problem, immobile);
  }

  /** Sets the problem's laws or others, and a function of its boundary pressures. */
  public void setLaws(Problem problem, List<PermeabilityLaw> laws, DoubleUnaryOperator potential) {
    rock.setLaws(laws);
    loader.loadForRock(problem, rock, potential);
    operator.reset();
    equation.editB();
  }

  /** Returns the residual's norm without the accumulation. */
  public double steadyResidualNorm() {
    double norm = storage.without(equation::residualNorm);
    if (storage.isPresent()) {
      equation.editB();
    }
    return norm;
  }

  /** Returns how large a row's residual may be from rounding alone. */
  public double roundingError(int row) {
    double[] p = equation.x();
    double own = Math.abs(p[row]);
    double size = Math.abs(equation.b()[row]) + storage.magnitude(row);
    size += storage.capacity(row, p[row]) * own;
    size += operator.sums().fluxMagnitude(row, p);
    return ROUNDING * size;
  }

  /** Returns a row's k at any pressure; NaN where its law gives no usable value. */
  public double conductivity(int row, double pressure) {
    return 1 / rock.resistivity(row, pressure);
  }

  /** Returns the rate at which a row would store fluid at any pressure. */
  public double storageRate(int row, double pressure) {
    return storage.rate(row, pressure);
  }

  /** Returns the derivative of {@link #storageRate}. */
  public double capacity(int row, double pressure) {
    return storage.capacity(row, pressure);
  }

  /** Returns a row's conductance plus its capacity, under the condition of {@link #move}. */
  public double stiffness(int row) {
    double[] p = equation.x();
    return operator.sums().conductance(row, p) + storage.capacity(row, p[row]);
  }

  /**
   * Sets one pressure, and returns the residual of its row, at the cost of that row alone. The
   * equation must have been evaluated since its iterate last changed in any other way.
   */
  public double move(int row, double pressure) {
    place(row, pressure);
    return residual(row);
  }

  /** As {@link #move}, but the fluxes to other rows are left out of the residual. */
  public double moveOutwardly(int row, double pressure) {
    place(row, pressure);
    return equation.b()[row]
        - storage.rate(row, pressure)
        - operator.sums().boundaryOutflow(row, equation.x());
  }

  private void place(int row, double pressure) {
    equation.editX()[row] = pressure;
    operator.coefficients().setResistivity(row, rock.resistivity(row, pressure));
  }

  /** Returns one row's residual, under the condition of {@link #move}. */
  public double residual(int row) {
    double[] p = equation.x();
    return equation.b()[row] - storage.rate(row, p[row]) - operator.sums().outflow(row, p);
  }

  /**
   * Returns the pressure of each cell, and what gives the flux of each connection from those.
   *
   * @param remainders by row, as for {@link ConnectionFluxes}
   */
  public ConnectionFluxes connectionFluxes(Problem problem, double[] remainders) {
    double[] pressures = byCell(equation.evaluatedX());
    immobile.fill(pressures);
    return new ConnectionFluxes(
        problem,
        pressures,
        remainders.length == 0 ? remainders : byCell(remainders),
        rock.isConstant() ? new double[0] : byCell(operator.coefficients().resistivities()));
  }

  /**
   * Returns, for each immobile cell, the connection that gives it its pressure among those given.
   */
  public Map<Integer, Integer> immobileConnections(double[] pressures) {
    return immobile.fill(pressures.clone());
  }

  /** Returns values by row in the host's order of cells. */
  public double[] byCell(double[] byRow) {
    double[] values = new double[layout.grid.cellCount()];
    team.forRanges(
        values.length,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            values[cell] = byRow[layout.rowOf[cell]];
          }
        });
    return values;
  }
}
