package org.resfas.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.resfas.api.Hierarchy;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.dense.Backend;
import org.resfas.internal.equation.Network;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.sparse.Triangles;

/** A hierarchy as the host sees it. */
record HierarchyView(Network network, CoarseSpaces coarse) implements Hierarchy {
  @Override
  public List<Level> levels() {
    List<Level> levels = new ArrayList<>(List.of(describe(coarse.finest(), network.pattern)));
    for (CoarseSpaces.Space space : coarse.spaces()) {
      levels.add(describe(space.coarsening().coarse(), space.pattern()));
    }
    return List.copyOf(levels);
  }

  @Override
  public int[] aggregates(int level) {
    if (level < 1 || level > coarse.spaces().size()) {
      throw new IllegalArgumentException(
          "there is no coarse level " + level + ": the hierarchy has " + coarse.spaces().size());
    }
    int[] aggregates = Arrays.copyOf(network.nodeOf, network.grid.cellCount());
    for (CoarseSpaces.Space space : coarse.spaces().subList(0, level)) {
      int[] aggregateOf = space.coarsening().quotient().aggregateOf();
      Arrays.setAll(aggregates, cell -> aggregateOf[aggregates[cell]]);
    }
    return aggregates;
  }

  @Override
  public String blas() {
    return Backend.name();
  }

  @Override
  public String toString() {
    String format = "%5s %10s %10s %10s %10s %10s%n";
    StringBuilder table =
        new StringBuilder(
            format.formatted("level", "vertices", "faces", "pressures", "fluxes", "nonzeros"));
    int depth = 0;
    for (Level l : levels()) {
      table.append(
          format.formatted(
              depth++,
              l.vertices(),
              l.faces(),
              l.pressureUnknowns(),
              l.fluxUnknowns(),
              l.nonzeros()));
    }
    return table + String.format(Locale.ROOT, "operator complexity %.2f", operatorComplexity());
  }

  private static Level describe(MixedLevel level, Triangles pattern) {
    return new Level(
        level.graph().vertexCount(),
        level.graph().edgeCount(),
        level.modeCount(),
        level.fluxCount(),
        pattern.whole().items().length);
  }
}
