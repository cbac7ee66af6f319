package org.resfas.internal.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Problem;

/** Renumbers a steady problem's cells and connections at random, as a mesh generator might. */
final class Shuffle {
  private Shuffle() {}

  static Problem of(Problem problem) {
    Grid grid = problem.grid();
    List<Integer> cellOf = permutation(grid.cellCount());
    Grid.Builder builder = Grid.builder(grid.cellCount());
    for (int c : permutation(grid.connectionCount())) {
      builder.addConnection(
          cellOf.get(grid.cellA(c)),
          cellOf.get(grid.cellB(c)),
          grid.halfTransmissibilityA(c),
          grid.halfTransmissibilityB(c));
    }
    double[] pressures = new double[grid.pressureFaceCount()];
    for (int face = 0; face < pressures.length; face++) {
      builder.addPressureFace(
          cellOf.get(grid.pressureFaceCell(face)), grid.pressureFaceTransmissibility(face));
      pressures[face] = problem.boundaryPressure(face);
    }
    double[] sources = new double[grid.cellCount()];
    for (int cell = 0; cell < sources.length; cell++) {
      sources[cellOf.get(cell)] = problem.source(cell);
    }
    return Problem.on(builder.build())
        .withLaw(problem.laws().get(0))
        .withSources(sources)
        .withBoundaryPressures(pressures);
  }

  private static List<Integer> permutation(int size) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(numbers, new Random(size));
    return numbers;
  }
}
