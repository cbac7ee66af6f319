package org.resfas.internal.adjoint;

import static org.resfas.internal.adjoint.CellTerms.GRADIENT;
import static org.resfas.internal.adjoint.CellTerms.GRADIENT_P;
import static org.resfas.internal.adjoint.CellTerms.MOBILITY;
import static org.resfas.internal.adjoint.CellTerms.MOBILITY_P;
import static org.resfas.internal.adjoint.CellTerms.MOBILITY_S;
import static org.resfas.internal.adjoint.CellTerms.OFFSET;
import static org.resfas.internal.adjoint.CellTerms.OFFSET_S;
import static org.resfas.internal.adjoint.CellTerms.WIDTH;

import java.util.List;
import org.resfas.internal.simulation.Network;
import org.resfas.internal.simulation.WellJacobian;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.Subdomains;

/**
 * The derivative of one step's balances. A face carries {@code T mobility (p_a - p_b - head)} of
 * each phase, with that phase's pressures and its mobility from upstream.
 *
 * <p>An adjoint vector has each cell's water and then its oil. A residual has each cell's pressure
 * and then its saturation.
 */
final class StepJacobian {
  /** By face and phase: the derivatives of its flux by pressure and saturation on sides a and b. */
  static final int P_A = 0;

  static final int S_A = 1;
  static final int P_B = 2;
  static final int S_B = 3;
  static final int OIL = 4;
  static final int FACE = 8;

  final Network network;
  final Adjacency faces;
  final CellTerms water;
  final CellTerms oil;
  final double[] slopes;

  /** By face: the surface flux of each phase, and the reservoir flux of both. */
  final double[] waterFluxes;

  final double[] oilFluxes;
  final double[] totalFluxes;

  /** By face: the mobility of both phases, and the share of water in it. */
  final double[] mobilities;

  final double[] waterShares;

  List<WellJacobian> wells = List.of();
  double length;

  private final Subdomains subdomains;

  StepJacobian(Network network, Subdomains subdomains) {
    this.network = network;
    this.subdomains = subdomains;
    faces = subdomains.faces;
    water = new CellTerms(network.medium, true);
    oil = new CellTerms(network.medium, false);
    slopes = new double[FACE * faces.count()];
    waterFluxes = new double[faces.count()];
    oilFluxes = new double[faces.count()];
    totalFluxes = new double[faces.count()];
    mobilities = new double[faces.count()];
    waterShares = new double[faces.count()];
  }

  void load(StoredStep step) {
    length = step.length();
    loadCells(step.pressures(), step.saturations());
    subdomains.forFaces(
        (from, to) -> {
          for (int face = from; face < to; face++) {
            loadFace(face, step);
          }
        });
    wells =
        WellJacobian.of(
            network,
            step.wells(),
            step.flows(),
            step.pressures(),
            step.saturations(),
            step.meanPressureBefore());
  }

  void loadCells(double[] pressures, double[] saturations) {
    subdomains.forCells(
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            water.evaluate(cell, pressures[cell], saturations[cell]);
            oil.evaluate(cell, pressures[cell], saturations[cell]);
          }
        });
  }

  /** Adds a multiple of {@code A'^T m}, the part of the amounts. */
  void addAmounts(double factor, double[] m, double[] r) {
    subdomains.forCells(
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            double ofWater = factor * m[2 * cell];
            double ofOil = factor * m[2 * cell + 1];
            r[2 * cell] += water.amountsP[cell] * ofWater + oil.amountsP[cell] * ofOil;
            r[2 * cell + 1] += water.amountsS[cell] * ofWater + oil.amountsS[cell] * ofOil;
          }
        });
  }

  /** Subtracts {@code (A' / dt + F')^T m}. */
  void subtractTransposed(double[] m, double[] r) {
    addAmounts(-1 / length, m, r);
    subdomains.forFaces((from, to) -> subtractFaces(m, r, from, to));
    for (WellJacobian well : wells) {
      well.addToCells(-1, well.transposed(well.costs(m)), r);
    }
  }

  private void subtractFaces(double[] m, double[] r, int from, int to) {
    for (int face = from; face < to; face++) {
      int a = 2 * faces.cellA[face];
      int b = 2 * faces.cellB[face];
      int at = FACE * face;
      double ofWater = m[a] - m[b];
      double ofOil = m[a + 1] - m[b + 1];
      r[a] -= slopes[at + P_A] * ofWater + slopes[at + OIL + P_A] * ofOil;
      r[a + 1] -= slopes[at + S_A] * ofWater + slopes[at + OIL + S_A] * ofOil;
      r[b] -= slopes[at + P_B] * ofWater + slopes[at + OIL + P_B] * ofOil;
      r[b + 1] -= slopes[at + S_B] * ofWater + slopes[at + OIL + S_B] * ofOil;
    }
  }

  /**
   * The drives are those that give the run's own total flux. Its pressures give that only as far as
   * the step was converged, and a flux out of balance would make or lose value.
   */
  private void loadFace(int face, StoredStep step) {
    int a = faces.cellA[face];
    int b = faces.cellB[face];
    double difference = step.pressures()[a] - step.pressures()[b];
    double waterDrive = difference + offset(water, a, b);
    double oilDrive = difference + offset(oil, a, b);
    double w = water.mobility(Adjacency.upstream(waterDrive, a, b));
    double o = oil.mobility(Adjacency.upstream(oilDrive, a, b));
    if (w + o > 0 && step.fluxes().length > 0) {
      double v = step.fluxes()[face] / faces.transmissibilities[face];
      double d = waterDrive - oilDrive;
      w =
          water.mobility(
              Adjacency.upstream(v + d * oil.mobility(Adjacency.upstream(d, b, a)), a, b));
      o =
          oil.mobility(
              Adjacency.upstream(v - d * water.mobility(Adjacency.upstream(d, a, b)), a, b));
      waterDrive = (v + o * d) / (w + o + Double.MIN_NORMAL);
      oilDrive = (v - w * d) / (w + o + Double.MIN_NORMAL);
    }
    mobilities[face] = w + o;
    waterShares[face] = w / (w + o + Double.MIN_NORMAL);
    totalFluxes[face] = faces.transmissibilities[face] * (w * waterDrive + o * oilDrive);
    waterFluxes[face] = loadPhase(face, water.values, waterDrive, FACE * face);
    oilFluxes[face] = loadPhase(face, oil.values, oilDrive, FACE * face + OIL);
  }

  /** Returns a phase's drive from a to b, less the difference of the oil pressures. */
  private double offset(CellTerms phase, int a, int b) {
    double[] cells = phase.values;
    double halfDrop = (network.depths[a] - network.depths[b]) / 2;
    return cells[WIDTH * a + OFFSET]
        - cells[WIDTH * b + OFFSET]
        - halfDrop * (cells[WIDTH * a + GRADIENT] + cells[WIDTH * b + GRADIENT]);
  }

  /** Sets the slopes of one phase's flux, and returns that flux. */
  private double loadPhase(int face, double[] cells, double drive, int at) {
    int a = WIDTH * faces.cellA[face];
    int b = WIDTH * faces.cellB[face];
    double halfDrop = (network.depths[faces.cellA[face]] - network.depths[faces.cellB[face]]) / 2;
    double transmissibility = faces.transmissibilities[face];
    int upstream = Adjacency.upstream(drive, a, b);
    double conductance = transmissibility * cells[upstream + MOBILITY];
    slopes[at + P_A] = conductance * (1 - halfDrop * cells[a + GRADIENT_P]);
    slopes[at + P_B] = conductance * (-1 - halfDrop * cells[b + GRADIENT_P]);
    slopes[at + S_A] = conductance * cells[a + OFFSET_S];
    slopes[at + S_B] = -conductance * cells[b + OFFSET_S];
    int side = at + Adjacency.upstream(drive, P_A, P_B);
    slopes[side] += transmissibility * drive * cells[upstream + MOBILITY_P];
    slopes[side + S_A] += transmissibility * drive * cells[upstream + MOBILITY_S];
    return conductance * drive;
  }
}
