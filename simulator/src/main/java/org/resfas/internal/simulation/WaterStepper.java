package org.resfas.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;
import org.resfas.internal.aquifer.Influx;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.Pvt;

/**
 * Steps water alone, which needs no transport. Each cell holds {@code poreVolume(p) * b(p)}, and
 * each face carries {@code T * rock.flow(p) * b(p) / viscosity(p)} times the difference of
 * potential, with p taken upstream. These are the plugin's accumulation and law, so a step is one
 * solve.
 */
final class WaterStepper implements Stepper {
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

  /** An aquifer's yield, the water that it gives for a unit fall of pressure, acts as storage. */
  private record Storage(Medium medium, double[] yields) implements Accumulation {
    @Override
    public double amount(int cell, double pressure) {
      return WaterStepper.amount(medium, cell, pressure) + yields[cell] * pressure;
    }

    @Override
    public double derivative(int cell, double pressure) {
      Material material = medium.at(cell);
      PermeabilityLaw pores = material.rock().pores();
      return medium.poreVolumes()[cell]
              * (pores.derivative(pressure) * material.water().shrinkage(pressure)
                  + pores.multiplier(pressure) * material.water().shrinkageSlope(pressure))
          + yields[cell];
    }
  }

  private final Network network;
  private final Medium medium;
  private final Problem base;
  private final Predictor predictor;
  private List<Wellbore> lastWellbores = List.of();

  /** The last step that was solved. It was accepted if the next one starts where it ends. */
  private @Nullable State lastFrom;

  private @Nullable State lastTo;

  WaterStepper(Network network) {
    this.network = network;
    medium = network.medium;
    predictor = new Predictor();
    List<Mobility> laws =
        medium.materials().stream().map(m -> new Mobility(m.rock().flow(), m.water())).toList();
    base =
        Problem.on(network.grid)
            .withLaws(laws, medium.regions())
            .withFaceAveraging(FaceAveraging.UPSTREAM);
  }

  private WaterStepper(WaterStepper original) {
    network = original.network;
    medium = original.medium;
    base = original.base;
    predictor = original.predictor.copy();
    lastWellbores = original.lastWellbores;
    lastFrom = original.lastFrom;
    lastTo = original.lastTo;
  }

  @Override
  public Supplier<Stepper> snapshot() {
    WaterStepper frozen = new WaterStepper(this);
    return () -> new WaterStepper(frozen);
  }

  @Override
  public Problem sample(State from, List<Wellbore> wellbores, double length) {
    return equation(
        from, network.wells(wellbores, from), from.aquifers().step(length, from.saturations()));
  }

  /** Densities in gravity heads are those at the start of the step. */
  private Problem equation(State from, List<WellModel> wells, Influx influx) {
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
    for (WellModel well : wells) {
      well.weigh(from, from);
      well.expect(Mixture.WATER);
    }
    double[] sources = new double[pressures.length];
    double[] yields = new double[pressures.length];
    for (int j = 0; j < influx.cells().length; j++) {
      int cell = influx.cells()[j];
      sources[cell] = influx.rate(j, pressures[cell]);
      yields[cell] = influx.length() * influx.conductances()[j];
    }
    Problem closed =
        base.withConnectionHeads(heads)
            .withSources(sources)
            .withTimeStep(influx.length(), new Storage(medium, yields), pressures);
    return network.withWells(closed, wells, from.wells(), cell -> 1);
  }

  @Override
  public Attempt step(
      Function<Problem, Result> solver, State from, State guess, List<Wellbore> wellbores) {
    double length = guess.time() - from.time();
    if (!wellbores.equals(lastWellbores)) {
      lastWellbores = wellbores;
      predictor.clear();
    } else if (from.equals(lastTo) && lastFrom != null) {
      predictor.add(from.time() - lastFrom.time(), lastFrom.pressures(), from.pressures());
    }
    List<WellModel> wells = network.wells(wellbores, from);
    Influx influx = from.aquifers().step(length, from.saturations());
    Result result =
        solver.apply(
            equation(from, wells, influx)
                .withFirstGuess(predictor.guess(length, from.pressures())));
    if (!result.converged()) {
      predictor.clear();
      return Attempt.failed(result, result.message());
    }
    double[] pressures = result.pressures();
    double[] water = new double[pressures.length];
    Arrays.setAll(water, cell -> amount(medium, cell, pressures[cell]));
    double[] fluxes = result.perforationFluxes();
    WellControl.Mode[] modes = result.wellModes();
    wells.forEach(well -> well.take(modes, fluxes));
    WellFlows flows =
        from.wells()
            .next(wells, modes, result.wellPressures(), fluxes, from.wells().perforationOil());
    Totals totals = from.totals().plus(wellbores, flows, length);
    lastFrom = from;
    lastTo =
        new State(
            guess.time(),
            pressures,
            from.saturations(),
            water,
            from.oil(),
            flows,
            totals,
            influx.after(pressures),
            0,
            null);
    return Attempt.of(lastTo, result);
  }

  private static double amount(Medium medium, int cell, double pressure) {
    return medium.poreVolume(cell, pressure) * medium.at(cell).water().shrinkage(pressure);
  }
}
