package example;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.WellControl;

/**
 * A two-phase IMPES waterflood on stress-sensitive rock, without gravity, in metres, bar, days and
 * cP. Each step solves for pressure with the mobilities frozen, and then moves the fluids.
 */
public final class Waterflood {
  static final int STEPS = 100;
  static final double DAYS_PER_STEP = 5;
  static final double INITIAL_PRESSURE = 250;

  /** The pore volume that a cell gains per bar. */
  static final double CAPACITY = 1e-4 * FiveSpot.PORE_VOLUME;

  /** What one step did. Volumes are in m3. */
  record Step(Result pressure, double oilProduced) {}

  private final Grid grid = FiveSpot.grid(1);
  private final Accumulation accumulation = Accumulation.linear(everywhere(CAPACITY));
  final Fluids fluids = new Fluids(grid, FiveSpot.PORE_VOLUME);

  public static void main(String[] arguments) {
    System.out.println(" day  oil m3/day  injector bar  cycles");
    List<Step> steps = new Waterflood().run(SolverOptions.defaults());
    for (int step = 9; step < STEPS; step += 10) {
      Step done = steps.get(step);
      System.out.printf(
          Locale.ROOT,
          "%4.0f %11.1f %13.1f %7d%n",
          (step + 1) * DAYS_PER_STEP,
          done.oilProduced() / DAYS_PER_STEP,
          done.pressure().wellPressures()[FiveSpot.INJECTOR],
          done.pressure().iterations());
    }
  }

  List<Step> run(SolverOptions options) {
    Problem model =
        Problem.on(grid)
            .withLaw(PermeabilityLaw.exponential(0.01, INITIAL_PRESSURE))
            .withWellControl(FiveSpot.INJECTOR, WellControl.injection(300, 400));
    for (int well = 1; well < grid.wellCount(); well++) {
      model = model.withWellControl(well, WellControl.bottomHolePressure(200));
    }

    List<Step> steps = new ArrayList<>();
    double[] pressures = everywhere(INITIAL_PRESSURE);
    double[] older = pressures;
    double[] guess = pressures;
    double[] fluxes = new double[grid.connectionCount()];
    try (PressureSolver solver = SolverProvider.named("fas").setUp(model, options)) {
      while (steps.size() < STEPS) {
        Problem problem =
            model
                .withConnectionMobilities(fluids.connectionMobilities(fluxes))
                .withPerforationMobilities(fluids.perforationMobilities())
                .withTimeStep(DAYS_PER_STEP, accumulation, pressures)
                .withFirstGuess(guess);
        Result result = solver.solve(problem).requireConverged();
        guess = extrapolated(older, pressures, result.pressures());
        older = pressures;
        pressures = result.pressures();
        fluxes = result.connectionFluxes();
        steps.add(
            new Step(result, fluids.transport(fluxes, result.perforationFluxes(), DAYS_PER_STEP)));
      }
    }
    return steps;
  }

  /** Follows the parabola through the last three pressures. */
  private static double[] extrapolated(double[] older, double[] old, double[] now) {
    return IntStream.range(0, now.length)
        .mapToDouble(cell -> older[cell] + 3 * (now[cell] - old[cell]))
        .toArray();
  }

  private double[] everywhere(double value) {
    double[] values = new double[grid.cellCount()];
    Arrays.fill(values, value);
    return values;
  }
}
