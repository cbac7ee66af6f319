package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.resfas.api.Grid;

/** One seeded pressure matrix, in any units and at any datum. */
final class RandomMatrices {
  private final Draw draw;
  final HostSystem system;

  /** The units of conductances, the drop of pressure across the model, and its low end. */
  private final double unit;

  private final double drop;
  private final double datum;

  RandomMatrices(long seed, int size) {
    draw = new Draw(seed, size, seed % 2 == 0 ? 1 : 6);
    system =
        new HostSystem(cells().map(c -> draw.z(c) + draw.nz * (c % (draw.nx * draw.ny))).toArray());
    unit = draw.chance(0.5) ? draw.decades(-15, -9) : draw.decades(-3, 6);
    drop = draw.chance(0.9) ? draw.decades(-3, 7) : draw.decades(-150, 150);
    datum = draw.chance(0.2) ? 0 : drop * draw.decades(-1, 5);
    Arrays.fill(system.guess, draw.chance(0.5) ? 0 : datum);
  }

  /** Sand bodies in shale, between two faces. */
  void lenses() {
    double[] k = draw.lenses(draw.decades(4, 10));
    connect(k, c -> true);
    ends().forEach(c -> system.leak(c, 2 * unit * k[c], given(c)));
    addSources(k, 0.3);
  }

  /** Given pressures, and inactive cells at zero, are rows of the identity. */
  void identityRows() {
    double[] k = rock();
    IntPredicate inactive = c -> draw.x(c) % 3 == 2 && draw.y(c) % 3 == 1 && !isEnd(c);
    boolean holes = draw.chance(0.5);
    connect(k, c -> !(holes && inactive.test(c)));
    addSources(k, 0.3);
    ends().forEach(c -> system.fix(c, given(c)));
    if (draw.chance(0.3)) {
      system.eliminateFixed();
    }
    for (int c = 0; holes && c < draw.cells; c++) {
      if (inactive.test(c)) {
        system.fix(c, 0);
        system.inactive[c] = true;
      }
    }
  }

  /** Given pressures hang on conductances from a thousand to 1e30 times those of the rock. */
  void penaltyRows() {
    double[] k = rock();
    connect(k, c -> true);
    addSources(k, 0.3);
    double penalty = unit * draw.decades(3, draw.chance(0.6) ? 14 : 30);
    ends().forEach(c -> system.leak(c, penalty, given(c)));
  }

  /** One or two regions, each with sources that balance, or none, and a guess of its own. */
  void closedRegions() {
    double[] k = rock();
    int wall = draw.chance(0.5) ? -1 : draw.nx / 2;
    connect(k, c -> draw.x(c) != wall);
    for (int side : wall < 0 ? List.of(1) : List.of(-1, 1)) {
      int[] cells = cells().filter(c -> side * (draw.x(c) - wall) > 0).toArray();
      system.closedRegions.add(cells);
      double level = datum + drop * draw.between(0, 1);
      double rate = draw.chance(0.2) ? 0 : unit * drop * draw.decades(-2, 0);
      int from = cells[draw.random.nextInt(cells.length)];
      int to = cells[draw.random.nextInt(cells.length)];
      system.b[from] += rate;
      system.b[to] -= rate;
      system.injection += rate;
      Arrays.stream(cells).forEach(c -> system.guess[c] = level + drop * draw.between(0, 0.1));
    }
    cells().filter(c -> draw.x(c) == wall).forEach(c -> system.closedRegions.add(new int[] {c}));
  }

  /**
   * The pressure block of oil and water. Each row is a weighted sum of its cell's two balances,
   * whose mobilities are taken upstream; there are wells, and perhaps a little storage.
   */
  void cprBlock() {
    double[] k = rock();
    double front = draw.between(0, draw.nx);
    double[] water =
        Models.values(draw.cells, c -> draw.between(0, 0.1) + (draw.x(c) < front ? 0.8 : 0.1));
    double spread = draw.decades(-2, 0);
    double[] waterWeights = draw.lognormal(spread);
    double[] oilWeights = draw.lognormal(spread);
    Grid grid = draw.box(k, draw.decades(-1, 2)).build();
    for (int f = 0; f < grid.connectionCount(); f++) {
      double s = water[draw.chance(0.9) ? grid.cellA(f) : grid.cellB(f)];
      for (int own : new int[] {grid.cellA(f), grid.cellB(f)}) {
        double mobility = waterWeights[own] * s * s + oilWeights[own] * (1 - s) * (1 - s) / 5;
        system.couple(own, grid.cellA(f) + grid.cellB(f) - own, mobility * conductance(grid, f));
      }
    }
    double storage = unit * draw.decades(-9, -2);
    if (draw.chance(0.7)) {
      cells().forEach(c -> system.leak(c, storage * k[c], datum));
    }
    addSources(k, 0.5);
    for (int well = draw.random.nextInt(1, 5); well > 0; well--) {
      int c = draw.cell();
      system.leak(c, unit * k[c], datum + drop * draw.between(-1, 1));
    }
    if (draw.chance(0.5)) {
      cells().forEach(c -> system.scaleRow(c, 1 / system.diagonal(c)));
    }
  }

  /** Only storage holds the level, and wells on rate draw on it. */
  void timeStep() {
    double[] k = rock();
    connect(k, c -> true);
    double storage = unit * draw.decades(-9, 0);
    cells().forEach(c -> system.leak(c, storage, datum + drop * draw.x(c) / draw.nx));
    addSources(k, 0.8);
    system.section.clear();
  }

  /** Any of the above, with each row in its own units and perhaps with its own sign. */
  void scaledRows() {
    any(
        this::lenses,
        this::identityRows,
        this::penaltyRows,
        this::closedRegions,
        this::cprBlock,
        this::timeStep);
    double decades = draw.between(0, 12);
    double negative = draw.chance(0.5) ? 0 : draw.between(0, 1);
    cells()
        .forEach(
            c ->
                system.scaleRow(
                    c,
                    Math.pow(10, decades * draw.between(-1, 1))
                        * (draw.chance(negative) ? -1 : 1)));
  }

  /** The adjoint of a few gauged pressures. */
  void transpose() {
    any(this::lenses, this::identityRows, this::penaltyRows, this::cprBlock, this::timeStep);
    double decades = draw.chance(0.5) ? 0 : draw.between(0, 3);
    cells().forEach(c -> system.scaleRow(c, Math.pow(10, decades * draw.between(-1, 1))));
    Arrays.fill(system.b, 0);
    Arrays.fill(system.guess, 0);
    IntStream.range(0, 3).forEach(gauge -> system.b[draw.cell()] = draw.between(-1, 1));
    system.section.clear();
    system.transposed = true;
  }

  private void any(Runnable... kinds) {
    kinds[draw.random.nextInt(kinds.length)].run();
  }

  private double[] rock() {
    return draw.chance(0.6) ? draw.lognormal(draw.between(0, 3)) : draw.lenses(draw.decades(1, 8));
  }

  private void connect(double[] k, IntPredicate open) {
    Grid grid = draw.box(k, draw.decades(-1, 2)).build();
    for (int f = 0; f < grid.connectionCount(); f++) {
      int a = grid.cellA(f);
      int b = grid.cellB(f);
      if (open.test(a) && open.test(b)) {
        system.couple(a, b, conductance(grid, f));
        system.couple(b, a, conductance(grid, f));
        if (draw.x(a) == 0 && draw.x(b) == 1) {
          system.section.add(new HostSystem.Gauge(a, b, conductance(grid, f)));
        }
      }
    }
  }

  private double conductance(Grid grid, int f) {
    return unit / (1 / grid.halfTransmissibilityA(f) + 1 / grid.halfTransmissibilityB(f));
  }

  private void addSources(double[] k, double chance) {
    for (int well = draw.chance(chance) ? 3 : 0; well > 0; well--) {
      int c = draw.cell();
      double rate = unit * k[c] * drop * draw.between(-1, 1);
      system.b[c] += rate;
      system.injection += Math.abs(rate) / 2;
    }
  }

  private double given(int cell) {
    return draw.x(cell) == 0 ? datum + drop : datum;
  }

  private IntStream cells() {
    return IntStream.range(0, draw.cells);
  }

  private IntStream ends() {
    return cells().filter(this::isEnd);
  }

  private boolean isEnd(int cell) {
    return draw.x(cell) == 0 || draw.x(cell) == draw.nx - 1;
  }
}
