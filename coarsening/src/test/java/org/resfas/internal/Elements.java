package org.resfas.internal;

import static org.resfas.internal.Plain.times;
import static org.resfas.internal.Plain.transposed;

import java.util.Arrays;
import org.resfas.internal.level.ElementLevel;

/** A dense level's element matrices, assembled as its documentation describes them. */
public final class Elements {
  private Elements() {}

  /** Returns the matrix that gives all local fluxes from the global ones. */
  public static double[][] scatter(ElementLevel level) {
    double[][] scatter = new double[level.localCount()][level.fluxCount()];
    int local = 0;
    for (int v = 0; v < level.graph().vertexCount(); v++) {
      for (int half : level.graph().incidence().get(v)) {
        for (int trace = 0; trace < level.traces(half / 2); trace++) {
          scatter[local++][level.firstTrace(half / 2) + trace] = half % 2 == 0 ? 1 : -1;
        }
      }
      for (int mode = 1; mode < level.modes(v); mode++) {
        scatter[local++][level.bubble(v, mode)] = 1;
      }
    }
    return scatter;
  }

  public static double[][] element(ElementLevel level, int vertex) {
    int size = level.localSize(vertex);
    double[][] inverse = new double[size][];
    Arrays.setAll(
        inverse,
        i -> Arrays.copyOfRange(level.inverseElements()[vertex], i * size, (i + 1) * size));
    return size == 0 ? inverse : Plain.inverse(inverse);
  }

  /** Returns the sum of the element matrices, each divided by its vertex's scale. */
  public static double[][] mass(ElementLevel level, double[] scales) {
    double[][] blocks = new double[level.localCount()][level.localCount()];
    for (int v = 0; v < scales.length; v++) {
      double[][] element = element(level, v);
      int first = level.localStart()[v];
      for (int i = 0; i < element.length; i++) {
        for (int j = 0; j < element.length; j++) {
          blocks[first + i][first + j] = element[i][j] / scales[v];
        }
      }
    }
    double[][] scatter = scatter(level);
    return times(transposed(scatter), times(blocks, scatter));
  }
}
