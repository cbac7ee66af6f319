package org.resfas.internal.solver;

import static org.resfas.internal.solver.Models.values;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.Gradient.Parameter;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PermeabilityLaw.Exponential;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** Reads each {@link Parameter} of a problem, and poses the problem with other values of it. */
final class Parameters {
  private Parameters() {}

  /** Capacities count from the problem's own, so they are 0. So is the alpha of other laws. */
  static double[] of(Problem problem, Parameter parameter) {
    Grid grid = problem.grid();
    int cells = grid.cellCount();
    int connections = grid.connectionCount();
    int faces = grid.pressureFaceCount();
    int perforations = grid.perforationCount();
    return switch (parameter) {
      case TRANSMISSIBILITIES -> values(connections, c -> whole(grid, c));
      case HALF_TRANSMISSIBILITIES_A -> values(connections, grid::halfTransmissibilityA);
      case HALF_TRANSMISSIBILITIES_B -> values(connections, grid::halfTransmissibilityB);
      case BOUNDARY_TRANSMISSIBILITIES -> values(faces, grid::pressureFaceTransmissibility);
      case WELL_INDICES -> values(perforations, grid::wellIndex);
      case MOBILITIES -> values(cells, problem::mobility);
      case CONNECTION_MOBILITIES -> values(connections, problem::connectionMobility);
      case BOUNDARY_MOBILITIES -> values(faces, problem::boundaryMobility);
      case PERFORATION_MOBILITIES -> values(perforations, problem::perforationMobility);
      case CONNECTION_HEADS -> values(connections, problem::connectionHead);
      case BOUNDARY_HEADS -> values(faces, problem::boundaryHead);
      case PERFORATION_HEADS -> values(perforations, problem::perforationHead);
      case SOURCES -> values(cells, problem::source);
      case BOUNDARY_INFLOWS -> values(grid.fluxFaceCount(), problem::boundaryInflow);
      case BOUNDARY_PRESSURES -> values(faces, problem::boundaryPressure);
      case WELL_RATES -> values(grid.wellCount(), w -> problem.wellControl(w).rate());
      case WELL_PRESSURES -> values(grid.wellCount(), w -> problem.wellControl(w).pressure());
      case PREVIOUS_PRESSURES -> values(cells, problem::previousPressure);
      case CAPACITIES -> new double[cells];
      case DATUM_PRESSURE -> new double[] {problem.datumPressure()};
      case ALPHAS ->
          problem.laws().stream()
              .mapToDouble(law -> law instanceof Exponential e ? e.alpha() : 0)
              .toArray();
    };
  }

  static Problem with(Problem problem, Parameter changed, double[] values) {
    Function<Parameter, double[]> get = p -> p == changed ? values : of(problem, p);
    Grid old = problem.grid();
    boolean[] drains = new boolean[old.pressureFaceCount()];
    IntStream.range(0, drains.length).forEach(f -> drains[f] = problem.isDrain(f));
    double datum = get.apply(Parameter.DATUM_PRESSURE)[0];
    Problem next =
        Problem.on(grid(old, get))
            .withFaceAveraging(problem.faceAveraging())
            .withDrains(drains)
            .withLaws(
                laws(problem.laws(), get.apply(Parameter.ALPHAS)),
                IntStream.range(0, old.cellCount()).map(problem::region).toArray())
            .withMobilities(get.apply(Parameter.MOBILITIES))
            .withConnectionMobilities(get.apply(Parameter.CONNECTION_MOBILITIES))
            .withBoundaryMobilities(get.apply(Parameter.BOUNDARY_MOBILITIES))
            .withPerforationMobilities(get.apply(Parameter.PERFORATION_MOBILITIES))
            .withConnectionHeads(get.apply(Parameter.CONNECTION_HEADS))
            .withBoundaryHeads(get.apply(Parameter.BOUNDARY_HEADS))
            .withPerforationHeads(get.apply(Parameter.PERFORATION_HEADS))
            .withSources(get.apply(Parameter.SOURCES))
            .withBoundaryInflows(get.apply(Parameter.BOUNDARY_INFLOWS))
            .withBoundaryPressures(get.apply(Parameter.BOUNDARY_PRESSURES))
            .withMeanPressure(datum);
    if (problem.datumCell().isPresent()) {
      next = next.withDatum(problem.datumCell().getAsInt(), datum);
    }
    double[] rates = get.apply(Parameter.WELL_RATES);
    double[] limits = get.apply(Parameter.WELL_PRESSURES);
    for (int w = 0; w < rates.length; w++) {
      next = next.withWellControl(w, control(problem.wellControl(w), rates[w], limits[w]));
    }
    return problem.accumulation().isEmpty()
        ? next
        : next.withTimeStep(
            problem.timeStep(),
            new Enlarged(problem, problem.accumulation().get(), get.apply(Parameter.CAPACITIES)),
            get.apply(Parameter.PREVIOUS_PRESSURES));
  }

  /** Its amounts count from the old problem's previous ones, so that small changes keep digits. */
  private record Enlarged(Problem old, Accumulation base, double[] capacities)
      implements Accumulation {
    @Override
    public double amount(int cell, double pressure) {
      double previous = old.previousPressure(cell);
      double gain = base.amount(cell, pressure) - base.amount(cell, previous);
      return gain + capacities[cell] * (pressure - previous);
    }

    @Override
    public double derivative(int cell, double pressure) {
      return base.derivative(cell, pressure) + capacities[cell];
    }
  }

  private static Grid grid(Grid old, Function<Parameter, double[]> get) {
    Grid.Builder grid = Grid.builder(old.cellCount());
    double[] wholes = get.apply(Parameter.TRANSMISSIBILITIES);
    double[] a = get.apply(Parameter.HALF_TRANSMISSIBILITIES_A);
    double[] b = get.apply(Parameter.HALF_TRANSMISSIBILITIES_B);
    for (int c = 0; c < wholes.length; c++) {
      double factor = wholes[c] == whole(old, c) ? 1 : wholes[c] / whole(old, c);
      grid.addConnection(old.cellA(c), old.cellB(c), factor * a[c], factor * b[c]);
    }
    grid.addPressureFaces(
        IntStream.range(0, old.pressureFaceCount()).map(old::pressureFaceCell).toArray(),
        get.apply(Parameter.BOUNDARY_TRANSMISSIBILITIES));
    IntStream.range(0, old.fluxFaceCount()).forEach(f -> grid.addFluxFace(old.fluxFaceCell(f)));
    double[] indices = get.apply(Parameter.WELL_INDICES);
    for (int w = 0; w < old.wellCount(); w++) {
      int[] own = IntStream.range(old.firstPerforation(w), old.firstPerforation(w + 1)).toArray();
      grid.addWell(
          IntStream.of(own).map(old::perforationCell).toArray(),
          values(own.length, p -> indices[own[p]]));
    }
    return grid.build();
  }

  private static List<PermeabilityLaw> laws(List<PermeabilityLaw> old, double[] alphas) {
    return IntStream.range(0, alphas.length)
        .mapToObj(
            i ->
                old.get(i) instanceof Exponential law
                    ? new Exponential(alphas[i], law.referencePressure())
                    : old.get(i))
        .toList();
  }

  private static WellControl control(WellControl old, double rate, double pressure) {
    WellControl next =
        switch (old.kind()) {
          case SHUT -> old;
          case PRESSURE -> WellControl.bottomHolePressure(pressure);
          case INJECTION -> WellControl.injection(rate, pressure);
          case PRODUCTION -> WellControl.production(rate, pressure);
        };
    return old.allowsCrossflow() ? next : next.withoutCrossflow();
  }

  private static double whole(Grid grid, int c) {
    return 1 / (1 / grid.halfTransmissibilityA(c) + 1 / grid.halfTransmissibilityB(c));
  }
}
