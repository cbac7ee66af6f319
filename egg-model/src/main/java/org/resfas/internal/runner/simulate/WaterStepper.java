package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.internal.runner.fluid.Material;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.fluid.Pvt;
import org.resfas.internal.runner.schedule.Target;

/**
 * Steps water alone, which needs no transport. Each cell holds {@code poreVolume(p) * b(p)}, and
 * each face carries {@code T * rock.flow(p) * b(p) / viscosity(p)} times the difference of
 * potential, with p taken upstream. These are the plugin's accumulation and law, so a step is one
 * solve.
 */
final class WaterStepper implements Stepper, Accumulation {
  private record Mobility(PermeabilityLaw rock, Pvt water) implements PermeabilityLaw {
    @Override
    public double multiplier(double pressure) {
      return rock.multiplier(pressure) * water.fluidity(pressure);
    }

    @Override
    public double derivative(double pressure) {
      return rock.derivative(pressure) * water.fluidity(pressure)
          + rock.multiplier(pressure) * water.fluiditySlope(pressure);
    }
  }

  private final Network network;
  private final Medium medium;
  private final Problem base;
  private final Predictor predictor = new Predictor();
  private List<Bore> lastBores = List.of();

  WaterStepper(Network network) {
    this.network = network;
    medium = network.medium;
    List<Mobility> laws =
        medium.materials().stream().map(m -> new Mobility(m.rock().flow(), m.water())).toList();
    base =
        Problem.on(network.grid)
            .withLaws(laws, medium.regions())
            .withFaceAveraging(FaceAveraging.UPSTREAM);
  }

  /** Densities in gravity heads are those at the start of the step. */
  @Override
  public Problem sample(State from, List<Bore> bores, double length) {
    double[] pressures = from.pressures();
    double[] gradients = new double[pressures.length];
    Arrays.setAll(gradients, cell -> medium.at(cell).water().gradient(pressures[cell]));
    double[] heads = new double[network.grid.connectionCount()];
    for (int connection = 0; connection < heads.length; connection++) {
      int a = network.grid.cellA(connection);
      int b = network.grid.cellB(connection);
      heads[connection] =
          (network.depths[a] - network.depths[b]) * (gradients[a] + gradients[b]) / 2;
    }
    Problem closed =
        base.withConnectionHeads(heads)
            .withPerforationHeads(network.heads(bores, from))
            .withTimeStep(length, this, pressures);
    double mean = medium.meanPressure(pressures, from.saturations());
    return network.withWells(
        closed,
        bores,
        from.wells(),
        cell -> 1,
        bore -> bore.mostFlow(new Target.Phases(1, 0), medium, mean));
  }

  @Override
  public SolverOptions tune(SolverOptions given) {
    return given;
  }

  @Override
  public double longestStep() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Attempt step(
      Function<Problem, Result> solver,
      State from,
      List<Bore> bores,
      double length,
      double reportSpan) {
    if (!bores.equals(lastBores)) {
      lastBores = bores;
      predictor.clear();
    }
    Result result =
        solver.apply(
            sample(from, bores, length).withFirstGuess(predictor.guess(length, from.pressures())));
    if (!result.converged()) {
      predictor.clear();
      return new Attempt(Optional.empty(), result, "");
    }
    double[] pressures = result.pressures();
    predictor.add(length, from.pressures(), pressures);
    double[] water = new double[pressures.length];
    Arrays.setAll(water, cell -> amount(cell, pressures[cell]));
    WellFlows wells =
        WellFlows.of(
            bores,
            network.wellCount,
            result,
            result.perforationFluxes(),
            from.wells().perforationOil());
    return new Attempt(
        Optional.of(
            new State(
                from.time() + length,
                pressures,
                from.saturations(),
                water,
                from.oil(),
                wells,
                from.totals().plus(bores, wells, length))),
        result,
        "");
  }

  @Override
  public double amount(int cell, double pressure) {
    return medium.poreVolume(cell, pressure) * medium.at(cell).water().shrinkage(pressure);
  }

  @Override
  public double derivative(int cell, double pressure) {
    Material material = medium.at(cell);
    PermeabilityLaw pores = material.rock().pores();
    return medium.poreVolumes()[cell]
        * (pores.derivative(pressure) * material.water().shrinkage(pressure)
            + pores.multiplier(pressure) * material.water().shrinkageSlope(pressure));
  }
}
