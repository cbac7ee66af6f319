package org.resfas.internal.solver;

import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** Problems that mix all that a host can express. Pressures are of order 1. */
public final class RandomProblems {
  private final SplittableRandom random;
  private final int[] shape;
  private final int cells;
  private final double[] k;

  private RandomProblems(long seed, int size) {
    random = new SplittableRandom(seed);
    int nz = random.nextInt(1, 4);
    int nx = random.nextInt(2, 2 * (int) Math.sqrt((double) size / nz));
    shape = new int[] {nx, Math.max(1, random.nextInt(size / 4, size) / (nx * nz)), nz};
    cells = shape[0] * shape[1] * shape[2];
    k = Models.field(cells, Math.pow(10, random.nextInt(7)), seed);
  }

  /** Returns a problem of up to about {@code size} cells, whose level of pressure is fixed. */
  public static Problem of(long seed, int size) {
    return new RandomProblems(seed, size).problem();
  }

  private Problem problem() {
    Grid grid = grid();
    Problem problem =
        Problem.on(grid)
            .withBoundaryPressures(uniform(grid.pressureFaceCount(), 0, 1))
            .withBoundaryInflows(uniform(grid.fluxFaceCount(), -0.05, 0.1));
    problem =
        chance(0.7)
            ? problem.withLaw(PermeabilityLaw.exponential(random.nextDouble(-2, 3)))
            : withRegions(problem);
    if (chance(0.6)) {
      problem = problem.withSources(uniform(cells, chance(0.5) ? 0 : -1.0 / cells, 1.0 / cells));
    }
    if (chance(0.3)) {
      problem = problem.withFaceAveraging(FaceAveraging.UPSTREAM);
    }
    if (chance(0.3)) {
      problem =
          problem
              .withMobilities(uniform(cells, 0.2, 2))
              .withConnectionMobilities(uniform(grid.connectionCount(), 0.2, 2))
              .withPerforationMobilities(uniform(grid.perforationCount(), 0.2, 2));
    }
    if (chance(0.3)) {
      problem = withGravity(problem);
    }
    if (chance(0.3)) {
      Accumulation linear = Accumulation.linear(uniform(cells, 0, 1));
      problem =
          problem.withTimeStep(
              Math.pow(10, random.nextInt(-2, 4)), linear, uniform(cells, 0.4, 0.6));
    }
    for (int well = 0; well < grid.wellCount(); well++) {
      problem = problem.withWellControl(well, control());
    }
    return chance(0.4) ? withOneWayOpenings(problem) : problem;
  }

  /** The first face stays two-way, and fixes the level. */
  private Problem withOneWayOpenings(Problem problem) {
    Grid grid = problem.grid();
    boolean[] drains = new boolean[grid.pressureFaceCount()];
    for (int face = 1; face < drains.length; face++) {
      drains[face] = chance(0.5);
    }
    WellControl[] controls = new WellControl[grid.wellCount()];
    Arrays.setAll(controls, problem::wellControl);
    Arrays.setAll(
        controls,
        w ->
            controls[w].kind() == WellControl.Kind.PRESSURE
                ? controls[w]
                : controls[w].withoutCrossflow());
    return problem
        .withDrains(drains)
        .withBoundaryMobilities(uniform(drains.length, 0.2, 5))
        .withWellControls(controls)
        .withFaceAveraging(chance(0.5) ? FaceAveraging.ARITHMETIC : problem.faceAveraging());
  }

  private Grid grid() {
    Grid.Builder grid = chance(0.5) ? Models.box(shape[0], shape[1], shape[2], k) : graph();
    for (int face = random.nextInt(1, 12); face > 0; face--) {
      int cell = random.nextInt(cells);
      grid.addPressureFace(cell, 2 * k[cell]);
    }
    for (int face = random.nextInt(3); face > 0; face--) {
      grid.addFluxFace(random.nextInt(cells));
    }
    for (int well = random.nextInt(4); well > 0; well--) {
      int[] perforated = random.ints(random.nextInt(1, 5), 0, cells).toArray();
      grid.addWell(
          perforated, values(perforated.length, p -> k[perforated[p]] * random.nextDouble(0.5, 3)));
    }
    return grid.build();
  }

  /** A random tree, and further connections that may repeat. */
  private Grid.Builder graph() {
    Grid.Builder grid = Grid.builder(cells);
    int reach = chance(0.5) ? 8 : cells;
    for (int extra = 0, total = cells * random.nextInt(1, 4); extra < total; extra++) {
      int a = 1 + extra % (cells - 1);
      int b = a - 1 - random.nextInt(Math.min(a, reach));
      grid.addConnection(a, b, 2 * k[a], 2 * k[b]);
    }
    return grid;
  }

  private Problem withRegions(Problem problem) {
    List<PermeabilityLaw> laws =
        List.of(
            PermeabilityLaw.exponential(random.nextDouble(-1, 1), 0.5),
            PermeabilityLaw.tabulated(new double[] {0, 0.4, 1}, new double[] {0.8, 1, 1.7}),
            p -> 1 + p * p);
    return problem.withLaws(laws, random.ints(cells, 0, laws.size()).toArray());
  }

  private Problem withGravity(Problem problem) {
    Grid grid = problem.grid();
    double[] weight = values(cells, c -> 0.3 * c / cells);
    return problem
        .withConnectionHeads(
            values(grid.connectionCount(), c -> weight[grid.cellA(c)] - weight[grid.cellB(c)]))
        .withBoundaryHeads(uniform(grid.pressureFaceCount(), -0.02, 0.02))
        .withPerforationHeads(
            values(grid.perforationCount(), p -> weight[grid.perforationCell(p)]));
  }

  private WellControl control() {
    double rate = Math.pow(10, random.nextDouble(-2, 2));
    return switch (random.nextInt(6)) {
      case 0 -> WellControl.shut();
      case 1 -> WellControl.bottomHolePressure(random.nextDouble());
      case 2, 3 -> WellControl.injection(rate, random.nextDouble(0.4, 1.2));
      default -> WellControl.production(rate, random.nextDouble(-0.2, 0.6));
    };
  }

  private double[] uniform(int count, double low, double high) {
    return random.doubles(count, low, high).toArray();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
