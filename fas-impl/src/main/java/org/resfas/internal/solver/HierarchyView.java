package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.resfas.api.Hierarchy;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.dense.DenseBackend;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.kernels.KernelChoice;

/** A hierarchy as the host sees it. */
record HierarchyView(GridLayout layout, CoarseSpaces coarse, KernelChoice choice)
    implements Hierarchy {
  @Override
  public List<Level> levels() {
    return Stream.concat(Stream.of(CoarseSpaces.sizeOf(layout.pattern)), coarse.sizes().stream())
        .toList();
  }

  @Override
  public int[] aggregates(int level) {
    int count = coarse.sizes().size();
    if (level < 1 || level > count) {
      throw new IllegalArgumentException(
          "there is no coarse level " + level + ": the hierarchy has " + count);
    }
    int[] aggregates = coarse.aggregates(level);
    int[] vertexOf = layout.pattern.rows().vertexOf();
    return Arrays.stream(layout.rowOf, 0, layout.grid.cellCount())
        .map(row -> aggregates[vertexOf[row]])
        .toArray();
  }

  @Override
  public String kernels() {
    return choice.current().name();
  }

  @Override
  public String blas() {
    return DenseBackend.name();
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
}
