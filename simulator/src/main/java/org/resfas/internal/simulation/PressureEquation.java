package org.resfas.internal.simulation;

import java.util.List;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.aquifer.Influx;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.SaturationTable;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.CellFluids;
import org.resfas.internal.transport.Subdomains;

/**
 * The balance of reservoir volumes in a flood: what each cell held at the start of the step, and
 * what flows in, must fill its pores.
 *
 * <pre>
 * (poreVolume(p) - water / b_w(p) - oil / b_o(p)) / dt + outflow of both phases = 0
 * </pre>
 *
 * Saturations are given, and each phase takes its mobility from upstream. The fluids are linearised
 * about the last pressures, while the rock's permeability is the plugin's law.
 */
final class PressureEquation {
  /** A cell yields at least this share of its pores for a change of pressure by its own size. */
  private static final double LEAST_YIELD = 1e-5;

  /**
   * At a sharp contact neither phase flows, and a face keeps this share of its cells' mobility so
   * that they stay connected. Much more would force water across the contact.
   */
  private static final double LEAST_MOBILITY = 1e-4;

  /** By cell, side by side for the loop over the faces. */
  private static final int WATER = 0;

  private static final int OIL = 1;
  private static final int CAPILLARY = 2;
  private static final int WATER_GRADIENT = 3;
  private static final int OIL_GRADIENT = 4;
  private static final int WIDTH = 5;

  private final Network network;
  private final Adjacency faces;
  private final Subdomains subdomains;
  private final CellFluids fluids;
  private final Problem base;
  private final double[] cells;
  private final double[] capacities;
  private final double[] sources;
  private final double[] mobilities;
  private final double[] heads;

  /**
   * By connection: the change of its pressure drop from the guess that would turn a phase round.
   */
  private final double[] margins;

  private double[] guess = {};

  /** By connection: the potential of water less that of oil, from a to b, due to gravity. */
  final double[] buoyancies;

  PressureEquation(Network network, Subdomains subdomains, CellFluids fluids) {
    this.subdomains = subdomains;
    this.network = network;
    faces = subdomains.faces;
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
    margins = new double[faces.cellA.length];
    buoyancies = new double[faces.cellA.length];
  }

  /**
   * Returns the equation without wells, about the present pressures of the fluids.
   *
   * @param pressures a guess of the solution, which says where upstream is
   * @param misfits the volume by which each cell is to stay too full
   */
  Problem closed(
      State from, double[] pressures, double[] saturations, double[] misfits, Influx influx) {
    guess = pressures;
    double length = influx.length();
    subdomains.forCells(
        (first, end) -> {
          for (int cell = first; cell < end; cell++) {
            loadCell(cell, from, saturations[cell], misfits[cell], 1 / length);
          }
        });
    for (int j = 0; j < influx.cells().length; j++) {
      int cell = influx.cells()[j];
      double conductance = influx.conductances()[j] / fluids.waterB[cell];
      capacities[cell] += length * conductance;
      sources[cell] += conductance * (influx.pressures()[j] - fluids.pressures[cell]);
    }
    subdomains.forFaces(
        (first, end) -> {
          for (int face = first; face < end; face++) {
            loadFace(face, pressures);
          }
        });
    return base.withConnectionMobilities(mobilities)
        .withConnectionHeads(heads)
        .withSources(sources)
        .withTimeStep(length, Accumulation.linear(capacities), fluids.pressures);
  }

  /**
   * Returns by how much a face's flux in a solve differs from that with each phase's upstream taken
   * from its pressures. The last equation's face is overwritten.
   */
  double upwindError(int face, FlowField solved) {
    int a = faces.cellA[face];
    int b = faces.cellB[face];
    double[] pressures = solved.pressures();
    return Math.abs(pressures[a] - guess[a] - pressures[b] + guess[b]) > margins[face]
        ? Math.abs(solved.fluxes()[face] - loadFace(face, pressures))
        : 0;
  }

  /** Returns the sum of the last equation's capacities. */
  double capacity() {
    return Vectors.sumOfMagnitudes(capacities);
  }

  /** Returns the mobility that the last equation gave a cell. */
  double mobility(int cell) {
    return cells[WIDTH * cell + WATER] + cells[WIDTH * cell + OIL];
  }

  private void loadCell(int cell, State from, double s, double misfit, double perTime) {
    Material material = fluids.material(cell);
    SaturationTable table = fluids.tables[cell];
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

    double perWater = fluids.waterVolumes[cell];
    double perOil = fluids.oilVolumes[cell];
    double water = from.water()[cell] * perWater;
    double oil = from.oil()[cell] * perOil;
    double capacity =
        network.medium.poreVolumes()[cell] * material.rock().pores().derivative(p)
            + water * waterSlope * perWater
            + oil * material.oil().shrinkageSlope(p) * perOil;
    double least = LEAST_YIELD * fluids.poreVolumes[cell] / (1 + Math.abs(p));
    capacities[cell] = capacity > least ? capacity : least;
    sources[cell] = (water + oil - fluids.poreVolumes[cell] - misfit) * perTime;
  }

  /** Returns its total flux at the pressures. */
  private double loadFace(int face, double[] pressures) {
    int a = faces.cellA[face];
    int b = faces.cellB[face];
    int atA = WIDTH * a;
    int atB = WIDTH * b;
    double halfDrop = (network.depths[a] - network.depths[b]) / 2;
    double difference = pressures[a] - pressures[b];
    double oilHead = halfDrop * (cells[atA + OIL_GRADIENT] + cells[atB + OIL_GRADIENT]);
    double waterHead = halfDrop * (cells[atA + WATER_GRADIENT] + cells[atB + WATER_GRADIENT]);
    double oilDrive = difference - oilHead;
    double waterDrive = difference - waterHead - (cells[atA + CAPILLARY] - cells[atB + CAPILLARY]);
    int waterFrom = Adjacency.upstream(-waterDrive, b, a);
    int oilFrom = Adjacency.upstream(-oilDrive, b, a);
    double water = cells[WIDTH * waterFrom + WATER];
    double oil = cells[WIDTH * oilFrom + OIL];

    double ofA = cells[atA + WATER] + cells[atA + OIL];
    double ofB = cells[atB + WATER] + cells[atB + OIL];
    double least = LEAST_MOBILITY * (ofA < ofB ? ofA : ofB);
    double mobility = water + oil > least ? water + oil : least;
    mobilities[face] = mobility;
    heads[face] = difference - (water * waterDrive + oil * oilDrive) / mobility;
    margins[face] = Math.min(Math.abs(oilDrive), Math.abs(waterDrive));
    buoyancies[face] = oilHead - waterHead;

    double transmissibility = faces.transmissibilities[face];
    double waterFlux = transmissibility * water * waterDrive * fluids.stress[waterFrom];
    double oilFlux = transmissibility * oil * oilDrive * fluids.stress[oilFrom];
    expand(waterFlux, waterFrom, a + b - waterFrom, fluids.waterB, fluids.waterVolumes);
    expand(oilFlux, oilFrom, a + b - oilFrom, fluids.oilB, fluids.oilVolumes);
    return waterFlux + oilFlux;
  }

  /** A phase that leaves one cell takes up another volume at the pressure of the next. */
  private void expand(double flux, int from, int to, double[] shrinkages, double[] volumes) {
    sources[to] += Math.abs(flux) * (shrinkages[from] - shrinkages[to]) * volumes[to];
  }
}
