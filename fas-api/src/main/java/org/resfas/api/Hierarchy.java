package org.resfas.api;

import java.util.List;

/** What a set-up built. Its {@code toString} is a table. Hosts do not implement it. */
public interface Hierarchy {
  /**
   * The size of one level.
   *
   * @param vertices cells and wells on level 0, aggregates above it
   * @param faces connections and boundary faces
   * @param pressureUnknowns the vertex modes of all vertices
   * @param fluxUnknowns the traces of all faces, and the bubbles
   * @param nonzeros the entries of the matrix that is relaxed on this level
   */
  record Level(int vertices, int faces, int pressureUnknowns, int fluxUnknowns, long nonzeros) {}

  /** Returns the levels, finest first. A one-level method has one. */
  List<Level> levels();

  /** Returns the nonzeros of all levels over those of the finest. */
  default double operatorComplexity() {
    List<Level> levels = levels();
    return (double) levels.stream().mapToLong(Level::nonzeros).sum() / levels.get(0).nonzeros();
  }

  /**
   * Returns, for each cell, its aggregate on a level from 1 up; -1 for a matrix's uncoupled row.
   */
  int[] aggregates(int level);

  /**
   * Returns the name of the back end for dense linear algebra: "native" or "java"; "none" in the
   * lean jar.
   */
  String blas();

  /** Returns the kernels that the solver runs by now: "vector" or "scalar". */
  default String kernels() {
    return "scalar";
  }
}
