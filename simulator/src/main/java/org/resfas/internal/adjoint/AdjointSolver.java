package org.resfas.internal.adjoint;

import java.util.Locale;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.simulation.Anderson;
import org.resfas.internal.simulation.FloodOptions;
import org.resfas.internal.simulation.Network;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.Vectors;
import org.resfas.internal.simulation.WellJacobian;
import org.resfas.internal.simulation.Wellbore;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.Subdomains;

/**
 * Takes the adjoint backwards, step by step. Each step corrects the one after it, under Anderson
 * acceleration. What is left of its residual enters the next, as the run does with its volumes, so
 * errors do not add up and a loose tolerance is enough.
 */
final class AdjointSolver implements AutoCloseable {
  /** The last correction, and what the residual would still move, over the adjoint's size. */
  private static final double TOLERANCE = 0.1;

  /** Most of the pressures' residual is rough, and cancels before it reaches a well. */
  private static final double PRESSURE_SLACK = 3;

  /** Its sum does not cancel, and is an error of the derivatives by the wells' pressures. */
  private static final double LEVEL_SLACK = 0.1;

  private static final int MOST_ROUNDS = 200;
  private final Network network;
  private final Subdomains subdomains;
  private final Objective objective;
  private final StepJacobian jacobian;
  private final SequentialPreconditioner preconditioner;
  private final double tolerance;
  private final Sensitivities sums;

  /** Those of the step after the present one. The residual is times that step's length. */
  private double[] later;

  private double[] leftOver;

  /** The derivative for the mean pressure at the start of that step. */
  private double ofMeanPressure;

  AdjointSolver(
      Network network, Objective objective, SolverProvider method, SolverOptions options) {
    this.network = network;
    this.objective = objective;
    FloodOptions flood = FloodOptions.of(options, network.grid.cellCount());
    subdomains = new Subdomains(new Adjacency(network.grid), flood.subdomains());
    jacobian = new StepJacobian(network, subdomains);
    preconditioner = new SequentialPreconditioner(jacobian, subdomains, method, flood.solver());
    tolerance = TOLERANCE * flood.tightness();
    sums = new Sensitivities(network.grid.connectionCount(), network.grid.cellCount());
    later = new double[2 * network.grid.cellCount()];
    leftOver = new double[later.length];
  }

  /** Takes the step before the last one that it took. */
  void take(int number, StoredStep step) {
    StepDerivative given =
        new StepDerivative(
            step.flows().water().length, network.grid.perforationCount(), later.length / 2);
    objective.differentiate(number, step.pressures(), step.saturations(), given);
    addMeanPressure(
        given.meanPressure + ofMeanPressure, step.pressures(), step.saturations(), given);
    ofMeanPressure = given.meanPressureBefore;
    jacobian.load(step);
    double[] adjoint = solve(rightHandSide(given), step.time());
    addCells(adjoint, given.poreVolumes);
    subdomains.forFaces((from, to) -> addFaces(adjoint, from, to));
    jacobian.wells.forEach(well -> addWell(well, adjoint, given, step));
    later = adjoint;
  }

  /**
   * Returns the sums, after the first step. Pore volumes also set what is in place at the start.
   */
  Sensitivities finish(State initial) {
    StepDerivative given = new StepDerivative(0, 0, later.length / 2);
    addMeanPressure(ofMeanPressure, initial.pressures(), initial.saturations(), given);
    jacobian.loadCells(initial.pressures(), initial.saturations());
    addCells(new double[later.length], given.poreVolumes);
    return sums;
  }

  @Override
  public void close() {
    preconditioner.close();
  }

  private double[] rightHandSide(StepDerivative given) {
    double[] b = leftOver.clone();
    for (int cell = 0; cell < given.pressures.length; cell++) {
      b[2 * cell] += given.pressures[cell];
      b[2 * cell + 1] += given.saturations[cell];
    }
    jacobian.addAmounts(1, later, b);
    for (WellJacobian well : jacobian.wells) {
      well.addToCells(1, well.transposed(ofResults(well, given)), b);
    }
    Vectors.scale(b, 1 / jacobian.length);
    return b;
  }

  private double[] solve(double[] b, double time) {
    preconditioner.update();
    Anderson anderson = new Anderson();
    double[] adjoint = later;
    boolean settled = false;
    for (int round = 0; round <= MOST_ROUNDS; round++) {
      double[] r = b.clone();
      jacobian.subtractTransposed(adjoint, r);
      if (settled && isBalanced(r, adjoint, b)) {
        Vectors.scale(r, jacobian.length);
        leftOver = r;
        return adjoint;
      }
      double[] change = preconditioner.apply(r);
      double[] next = adjoint.clone();
      Vectors.addMultiple(next, 1, change);
      settled = Vectors.dot(change, change) <= tolerance * tolerance * Vectors.dot(next, next);
      adjoint = anderson.next(adjoint, next);
    }
    throw new ArithmeticException(
        String.format(Locale.ROOT, "the adjoint of the step to time %.6g did not converge", time));
  }

  /**
   * Returns whether both residuals are small beside what is stored or passes the wells. A small
   * correction does not show that where capillarity is stiff, or a well's drawdown is slight.
   */
  private boolean isBalanced(double[] r, double[] adjoint, double[] b) {
    double ofPressures = 0;
    double ofLevel = 0;
    double ofSaturations = 0;
    double compressed = 0;
    double stored = 0;
    for (int cell = 0; 2 * cell < r.length; cell++) {
      double value = Math.abs(adjoint[2 * cell]) + Math.abs(adjoint[2 * cell + 1]);
      ofPressures += Math.abs(r[2 * cell]);
      ofLevel += r[2 * cell];
      ofSaturations += Math.abs(r[2 * cell + 1]);
      compressed += (jacobian.water.amountsP[cell] + jacobian.oil.amountsP[cell]) * value;
      stored += jacobian.water.amountsS[cell] * value;
    }
    double moved = compressed / jacobian.length;
    for (WellJacobian well : jacobian.wells) {
      double[] inputs = well.transposed(well.costs(adjoint));
      double net = 0;
      for (int n = 0; n < well.cells().length; n++) {
        net += b[2 * well.cells()[n]] - inputs[3 * n];
      }
      moved += Math.abs(net);
    }
    return ofPressures <= PRESSURE_SLACK * tolerance * moved
        && Math.abs(ofLevel) <= LEVEL_SLACK * tolerance * moved
        && ofSaturations <= tolerance * stored / jacobian.length;
  }

  /** Returns the objective's derivatives for a well's results, in the order of its Jacobian. */
  private static double[] ofResults(WellJacobian well, StepDerivative given) {
    Wellbore wellbore = well.wellbore;
    int number = wellbore.number();
    double perUptime = 1 / wellbore.well().efficiency();
    double[] weights = new double[2 * well.cells().length + 1];
    for (int n = 0; n < well.cells().length; n++) {
      int at = wellbore.perforations()[n];
      weights[2 * n] = given.perforationWater[at] + given.water[number] * perUptime;
      weights[2 * n + 1] = given.perforationOil[at] + given.oil[number] * perUptime;
    }
    weights[weights.length - 1] = given.wellPressures[number];
    return weights;
  }

  /** Each amount enters the balance of its own step, and of the next with the other sign. */
  private void addCells(double[] adjoint, double[] direct) {
    for (int cell = 0; cell < direct.length; cell++) {
      sums.poreVolumes[cell] +=
          direct[cell]
              + jacobian.water.amounts[cell] * (later[2 * cell] - adjoint[2 * cell])
              + jacobian.oil.amounts[cell] * (later[2 * cell + 1] - adjoint[2 * cell + 1]);
    }
  }

  private void addFaces(double[] adjoint, int from, int to) {
    for (int face = from; face < to; face++) {
      int a = 2 * jacobian.faces.cellA[face];
      int b = 2 * jacobian.faces.cellB[face];
      sums.transmissibilities[face] +=
          jacobian.length
              * (jacobian.waterFluxes[face] * (adjoint[b] - adjoint[a])
                  + jacobian.oilFluxes[face] * (adjoint[b + 1] - adjoint[a + 1]));
    }
  }

  private void addWell(WellJacobian well, double[] adjoint, StepDerivative given, StoredStep step) {
    double[] weights = ofResults(well, given);
    Vectors.addMultiple(weights, -step.length(), well.costs(adjoint));
    double[] inputs = well.transposed(weights);
    int number = well.wellbore.number();
    for (int n = 0; n < well.cells().length; n++) {
      sums.wellIndices.merge(
          new Sensitivities.Perforation(step.report(), number, well.cells()[n]),
          well.ofWellIndex(inputs, n),
          Double::sum);
    }
    sums.controls.add(
        new Sensitivities.Control(step.time(), number, well.rate(), well.ofLimit(inputs)));
    ofMeanPressure += well.ofMeanPressure(inputs);
  }

  /** Spreads a derivative for {@link Medium#meanPressure} over the cells. */
  private void addMeanPressure(double weight, double[] p, double[] s, StepDerivative given) {
    if (weight == 0) {
      return;
    }
    Medium medium = network.medium;
    double mean = medium.meanPressure(p, s);
    double total = 0;
    for (int cell = 0; cell < p.length; cell++) {
      total += medium.meanWeight(cell, s[cell]);
    }
    for (int cell = 0; cell < p.length; cell++) {
      double share = weight * medium.meanWeight(cell, s[cell]) / total;
      given.pressures[cell] += share;
      given.poreVolumes[cell] += share * (p[cell] - mean);
      given.saturations[cell] -=
          medium.hasOil() ? weight * medium.poreVolumes()[cell] * (p[cell] - mean) / total : 0;
    }
  }
}
