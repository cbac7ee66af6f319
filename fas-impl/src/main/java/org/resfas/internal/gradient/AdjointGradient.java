package org.resfas.internal.gradient;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Gradient;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.ConvergenceReport;

/**
 * The chain rule, from a solved {@link AdjointEquation} to any parameter u:
 *
 * <pre>
 * dF/du = sum over edges of y dv/du + sum over nodes of L d(source - accumulation)/du.
 * </pre>
 */
final class AdjointGradient extends ConvergenceReport implements Gradient {
  /**
   * What an adjoint solve found.
   *
   * @param adjoints L by node
   * @param worths y by edge
   * @param labels see {@link FloatingRegions#labels}
   * @param previousCapacities at the previous pressures, over the time step; empty if steady
   * @param byWellRate see {@link OutputDerivatives}, as for {@code byConnectionHead}
   */
  record Solution(
      double[] adjoints,
      double[] worths,
      int[] labels,
      double[] previousCapacities,
      double[] byWellRate,
      Map<Integer, Double> byConnectionHead,
      double[] byWellPressure,
      double byDatum) {}

  private final ForwardState state;
  private final Problem problem;
  private final Grid grid;
  private final Fluxes fluxes;
  private final Solution solution;
  private final double[] adjoints;

  AdjointGradient(ConvergenceReport report, ForwardState state, Fluxes fluxes, Solution solution) {
    super(report);
    this.state = state;
    this.fluxes = fluxes;
    this.solution = solution;
    problem = state.problem();
    grid = problem.grid();
    adjoints = solution.adjoints;
  }

  @Override
  public double[] by(Parameter parameter) {
    if (!converged()) {
      throw new IllegalStateException("the adjoint solve failed: " + this);
    }
    return switch (parameter) {
      case TRANSMISSIBILITIES -> ofConnections(Flux::byTransmissibility);
      case HALF_TRANSMISSIBILITIES_A -> byHalves(true);
      case HALF_TRANSMISSIBILITIES_B -> byHalves(false);
      case BOUNDARY_TRANSMISSIBILITIES -> ofFaces(Flux::byTransmissibility);
      case WELL_INDICES -> ofPerforations(Flux::byTransmissibility);
      case MOBILITIES -> byMobilities();
      case CONNECTION_MOBILITIES -> ofConnections(Flux::byFactor);
      case BOUNDARY_MOBILITIES -> ofFaces(Flux::byFactor);
      case PERFORATION_MOBILITIES -> ofPerforations(Flux::byFactor);
      case CONNECTION_HEADS -> byConnectionHeads();
      case BOUNDARY_HEADS -> ofFaces(flux -> -flux.byDrive());
      case PERFORATION_HEADS -> ofPerforations(flux -> -flux.byDrive());
      case SOURCES -> Arrays.copyOf(adjoints, grid.cellCount());
      case BOUNDARY_INFLOWS -> values(grid.fluxFaceCount(), f -> adjoints[grid.fluxFaceCell(f)]);
      case BOUNDARY_PRESSURES -> values(grid.pressureFaceCount(), this::byBoundaryPressure);
      case WELL_RATES -> values(grid.wellCount(), this::byWellRate);
      case WELL_PRESSURES -> solution.byWellPressure.clone();
      case PREVIOUS_PRESSURES -> ofStorage(c -> adjoints[c] * solution.previousCapacities[c]);
      case CAPACITIES -> ofStorage(this::byCapacity);
      case DATUM_PRESSURE -> new double[] {solution.byDatum};
      case ALPHAS -> byAlphas();
    };
  }

  /** Returns y times a derivative of an edge's flux; NaN if that opens a floating region. */
  private double chain(int edge, double derivative) {
    int b = fluxes.nodeB(edge);
    int beyond = b == Fluxes.OUTSIDE ? 0 : solution.labels[b];
    return solution.labels[fluxes.cellA(edge)] == beyond
        ? solution.worths[edge] * derivative
        : derivative == 0 ? 0 : Double.NaN;
  }

  private double[] ofConnections(ToDoubleFunction<Flux> derivative) {
    double[] values = new double[grid.connectionCount()];
    for (int c = 0; c < values.length; c++) {
      values[c] = chain(c, derivative.applyAsDouble(fluxes.connection(c)));
    }
    return values;
  }

  private double[] ofPerforations(ToDoubleFunction<Flux> derivative) {
    return ofOutlets(fluxes.firstPerforation, fluxes.firstFace, derivative);
  }

  private double[] ofFaces(ToDoubleFunction<Flux> derivative) {
    return ofOutlets(fluxes.firstFace, fluxes.count, derivative);
  }

  private double[] ofOutlets(int from, int to, ToDoubleFunction<Flux> derivative) {
    return values(
        to - from, i -> chain(from + i, derivative.applyAsDouble(fluxes.outlet(from + i))));
  }

  private double[] ofStorage(IntToDoubleFunction derivative) {
    return values(grid.cellCount(), problem.accumulation().isPresent() ? derivative : cell -> 0);
  }

  /**
   * With the half's share c of the resistance, the conductance changes by {@code c^2 mean}. Under
   * the harmonic mean, which has s inside each half, it is {@code c weight s}.
   */
  private double[] byHalves(boolean sideA) {
    double[] values = new double[grid.connectionCount()];
    boolean harmonic = problem.faceAveraging() == FaceAveraging.HARMONIC;
    for (int c = 0; c < values.length; c++) {
      Flux flux = fluxes.connection(c);
      double a = grid.halfTransmissibilityA(c);
      double b = grid.halfTransmissibilityB(c);
      double share = a + b > 0 ? (sideA ? b : a) / (a + b) : 0;
      double own = sideA ? flux.weightA() * flux.sA() : flux.weightB() * flux.sB();
      double conductance = share * (harmonic ? own : share * flux.mean());
      values[c] = chain(c, flux.factor() * conductance * flux.drive());
    }
    return values;
  }

  private double[] byConnectionHeads() {
    double[] values = ofConnections(flux -> -flux.byDrive());
    solution.byConnectionHead.forEach((connection, direct) -> values[connection] += direct);
    return values;
  }

  private double byBoundaryPressure(int face) {
    Flux flux = fluxes.outlet(fluxes.firstFace + face);
    double slope = problem.mobility(grid.pressureFaceCell(face)) * fluxes.outerDk[face];
    return chain(fluxes.firstFace + face, flux.bySb() * slope - flux.byDrive());
  }

  /** A target is the well's source, and with the other sign it is the rate that the host reads. */
  private double byWellRate(int well) {
    return state.rateSign(well) * (adjoints[grid.cellCount() + well] - solution.byWellRate[well]);
  }

  /** The least capacity would set the level of a floating region. */
  private double byCapacity(int cell) {
    double[] remainders = state.cells().remainders();
    double rise = state.cells().pressures()[cell] - problem.previousPressure(cell);
    rise += remainders.length == 0 ? 0 : remainders[cell];
    return solution.labels[cell] == 0 ? -adjoints[cell] * rise / problem.timeStep() : Double.NaN;
  }

  /** Returns the derivative by each cell's s, on its own side of all its edges. */
  private double[] byConductivities() {
    double[] values = new double[grid.cellCount()];
    for (int c = 0; c < fluxes.firstPerforation; c++) {
      Flux flux = fluxes.connection(c);
      values[grid.cellA(c)] += chain(c, flux.bySa());
      values[grid.cellB(c)] += chain(c, flux.bySb());
    }
    for (int edge = fluxes.firstPerforation; edge < fluxes.count; edge++) {
      values[fluxes.cellA(edge)] += chain(edge, fluxes.outlet(edge).bySa());
    }
    return values;
  }

  /** On both sides of a pressure face, s is the cell's mobility times that side's k. */
  private double[] byMobilities() {
    double[] values = byConductivities();
    Arrays.setAll(values, cell -> values[cell] * fluxes.k(cell));
    double[] outer = ofFaces(Flux::bySb);
    for (int face = 0; face < outer.length; face++) {
      values[grid.pressureFaceCell(face)] += outer[face] * fluxes.outerK[face];
    }
    return values;
  }

  /** ds/d alpha = s (p - reference pressure). */
  private double[] byAlphas() {
    double[] references =
        problem.laws().stream()
            .mapToDouble(
                law ->
                    law instanceof PermeabilityLaw.Exponential e
                        ? e.referencePressure()
                        : Double.NaN)
            .toArray();
    double[] sums = values(references.length, law -> 0 * references[law]);
    double[] inner = byConductivities();
    double[] outer = ofFaces(Flux::bySb);
    for (int i = 0; i < inner.length + outer.length; i++) {
      int face = i - inner.length;
      int cell = face < 0 ? i : grid.pressureFaceCell(face);
      double byMobility = face < 0 ? inner[i] * fluxes.k(i) : outer[face] * fluxes.outerK[face];
      double p = face < 0 ? state.cells().pressures()[i] : problem.boundaryPressure(face);
      if (problem.mobility(cell) > 0) {
        int law = problem.region(cell);
        sums[law] += byMobility * problem.mobility(cell) * (p - references[law]);
      }
    }
    return sums;
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }
}
