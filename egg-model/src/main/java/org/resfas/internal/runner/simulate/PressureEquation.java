package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.runner.fluid.Material;
import org.resfas.internal.runner.fluid.SaturationTable;
import org.resfas.internal.runner.schedule.Target.Phases;

/**
 * The balance of reservoir volumes in a flood: what each cell held at the start of the step, and
 * what flows in, must fill its pores.
 *
 * <pre>
 * (poreVolume(p) - water / b_w(p) - oil / b_o(p)) / dt + outflow of both phases = 0
 * </pre>
 *
 * Saturations are given, and each phase takes its mobility from upstream at the last pressures. The
 * fluids are linearised about those pressures too, while the rock's permeability is the plugin's
 * law.
 */
final class PressureEquation {
  /** A cell yields at least this share of its pores for a change of pressure by its own size. */
  private static final double LEAST_YIELD = 1e-5;

  /** By cell, side by side for the loop over the faces. */
  private static final int WATER = 0;

  private static final int OIL = 1;
  private static final int CAPILLARY = 2;
  private static final int WATER_GRADIENT = 3;
  private static final int OIL_GRADIENT = 4;
  private static final int WIDTH = 5;

  private final Network network;
  private final Faces faces;
  private final CellFluids fluids;
  private final Problem base;
  private final double[] cells;
  private final double[] capacities;
  private final double[] sources;
  private final double[] mobilities;
  private final double[] heads;

  /** By connection: the potential of water less that of oil, from a to b, due to gravity. */
  final double[] buoyancies;

  PressureEquation(Network network, Faces faces, CellFluids fluids) {
    this.network = network;
    this.faces = faces;
    this.fluids = fluids;
    List<PermeabilityLaw> laws =
        network.medium.materials().stream().map(material -> material.rock().flow()).toList();
    base =
        laws.stream().allMatch(PermeabilityLaw.constant()::equals)
            ? Problem.on(network.grid)
            : Problem.on(network.grid)
                .withLaws(laws, network.medium.regions())
                .withFaceAveraging(FaceAveraging.UPSTREAM);
    cells = new double[WIDTH * network.grid.cellCount()];
    capacities = new double[network.grid.cellCount()];
    sources = new double[network.grid.cellCount()];
    mobilities = new double[faces.cellA.length];
    heads = new double[faces.cellA.length];
    buoyancies = new double[faces.cellA.length];
  }

  /** Returns the equation without wells, about the present pressures of the fluids. */
  Problem closed(State from, double[] saturations, double length) {
    for (int cell = 0; cell < sources.length; cell++) {
      loadCell(cell, from, saturations[cell], 1 / length);
    }
    for (int face = 0; face < heads.length; face++) {
      loadFace(face);
    }
    return base.withConnectionMobilities(mobilities)
        .withConnectionHeads(heads)
        .withSources(sources)
        .withTimeStep(length, Accumulation.linear(capacities), fluids.pressures);
  }

  /** Returns the mobility that the last equation gave a cell. */
  double mobility(int cell) {
    return cells[WIDTH * cell + WATER] + cells[WIDTH * cell + OIL];
  }

  /** Returns the surface volumes that a unit of flow brings to a well, given how it last flowed. */
  Phases stream(Bore bore, WellFlows last, double[] boreHeads) {
    double bottomHole = last.pressures()[bore.number()];
    double direction = bore.target().injects() ? -1 : 1;
    double[] flows = new double[bore.cells().length];
    for (int n = 0; n < flows.length && bottomHole != 0; n++) {
      double drawdown =
          fluids.pressures[bore.cells()[n]] - bottomHole - boreHeads[bore.perforations()[n]];
      flows[n] = Math.max(0, direction * drawdown);
    }
    boolean hasFlowed = Arrays.stream(flows).anyMatch(flow -> flow > 0);
    double water = 0;
    double oil = 0;
    double total = 0;
    for (int n = 0; n < flows.length; n++) {
      int cell = bore.cells()[n];
      double weight = bore.wellIndices()[n] * fluids.stress[cell] * (hasFlowed ? flows[n] : 1);
      water +=
          weight
              * fluids.waterB[cell]
              * (direction < 0 ? mobility(cell) : cells[WIDTH * cell + WATER]);
      oil += weight * fluids.oilB[cell] * (direction < 0 ? 0 : cells[WIDTH * cell + OIL]);
      total += weight * mobility(cell);
    }
    return new Phases(water / total, oil / total);
  }

  private void loadCell(int cell, State from, double s, double perTime) {
    Material material = fluids.material(cell);
    SaturationTable table = material.table();
    int row = table.row(s);
    double p = fluids.pressures[cell];
    double capillary = table.value(row, SaturationTable.CAPILLARY, s);
    double waterSlope = material.water().shrinkageSlope(p);
    int at = WIDTH * cell;
    cells[at + WATER] = table.value(row, SaturationTable.WATER, s) * fluids.waterFluidity[cell];
    cells[at + OIL] = table.value(row, SaturationTable.OIL, s) * fluids.oilFluidity[cell];
    cells[at + CAPILLARY] = capillary;
    cells[at + WATER_GRADIENT] =
        material.water().weight() * (fluids.waterB[cell] - waterSlope * capillary);
    cells[at + OIL_GRADIENT] = material.oil().weight() * fluids.oilB[cell];

    double perWater = 1 / fluids.waterB[cell];
    double perOil = 1 / fluids.oilB[cell];
    double water = from.water()[cell] * perWater;
    double oil = from.oil()[cell] * perOil;
    double capacity =
        network.medium.poreVolumes()[cell] * material.rock().pores().derivative(p)
            + water * waterSlope * perWater
            + oil * material.oil().shrinkageSlope(p) * perOil;
    double least = LEAST_YIELD * fluids.poreVolumes[cell] / (1 + Math.abs(p));
    capacities[cell] = capacity > least ? capacity : least;
    sources[cell] = (water + oil - fluids.poreVolumes[cell]) * perTime;
  }

  private void loadFace(int face) {
    int a = faces.cellA[face];
    int b = faces.cellB[face];
    int atA = WIDTH * a;
    int atB = WIDTH * b;
    double halfDrop = (network.depths[a] - network.depths[b]) / 2;
    double difference = fluids.pressures[a] - fluids.pressures[b];
    double oilHead = halfDrop * (cells[atA + OIL_GRADIENT] + cells[atB + OIL_GRADIENT]);
    double waterHead = halfDrop * (cells[atA + WATER_GRADIENT] + cells[atB + WATER_GRADIENT]);
    double oilDrive = difference - oilHead;
    double waterDrive = difference - waterHead - (cells[atA + CAPILLARY] - cells[atB + CAPILLARY]);
    double water = cells[(waterDrive > 0 ? atA : atB) + WATER];
    double oil = cells[(oilDrive > 0 ? atA : atB) + OIL];

    // At a sharp contact neither phase flows, but one would at other pressures.
    double ofA = cells[atA + WATER] + cells[atA + OIL];
    double ofB = cells[atB + WATER] + cells[atB + OIL];
    double least = 0.5 * (ofA < ofB ? ofA : ofB);
    double mobility = water + oil > least ? water + oil : least;
    mobilities[face] = mobility;
    heads[face] = difference - (water * waterDrive + oil * oilDrive) / mobility;
    buoyancies[face] = oilHead - waterHead;

    double transmissibility = faces.transmissibilities[face];
    expand(transmissibility * water * waterDrive, a, b, fluids.waterB);
    expand(transmissibility * oil * oilDrive, a, b, fluids.oilB);
  }

  /** A phase that leaves one cell takes up another volume at the pressure of the next. */
  private void expand(double flow, int a, int b, double[] shrinkages) {
    int from = flow > 0 ? a : b;
    int to = a + b - from;
    sources[to] += Math.abs(flow) * fluids.stress[from] * (shrinkages[from] / shrinkages[to] - 1);
  }
}
