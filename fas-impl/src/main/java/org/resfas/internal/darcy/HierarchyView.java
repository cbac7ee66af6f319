package org.resfas.internal.darcy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.resfas.api.Hierarchy;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.dense.DenseLibraries;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.layout.SlicedPattern;

/**
 * A hierarchy as the host sees it.
 *
 * @param rowOf the finest level's row of each node, of which the first are the cells
 */
public record HierarchyView(
    SlicedPattern pattern, int[] rowOf, int cellCount, CoarseSpaces coarse, KernelChoice choice)
    implements Hierarchy {
  @Override
  public List<Level> levels() {
    return Stream.concat(Stream.of(CoarseSpaces.sizeOf(pattern)), coarse.sizes().stream()).toList();
  }

  @Override
  public int[] aggregates(int level) {
    int count = coarse.sizes().size();
    if (level < 1 || level > count) {
      throw new IllegalArgumentException(
          "there is no coarse level " + level + ": the hierarchy has " + count);
    }
    int[] aggregates = coarse.aggregates(level);
    int[] vertexOf = pattern.rows().vertexOf();
    return Arrays.stream(rowOf, 0, cellCount)
        .map(row -> row < 0 ? -1 : aggregates[vertexOf[row]])
        .toArray();
  }

  @Override
  public String kernels() {
    return choice.current().name();
  }

  @Override
  public String blas() {
    return DenseLibraries.backend();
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
