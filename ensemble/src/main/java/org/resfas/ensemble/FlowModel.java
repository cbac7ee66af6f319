package org.resfas.ensemble;

import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.sampling.Flow;

/** The steady equation -div(k exp(alpha p) grad p) = f, with k in the grid. Immutable. */
public final class FlowModel {
  final Flow flow;

  private FlowModel(Flow flow) {
    this.flow = flow;
  }

  /**
   * Makes a model on a grid that has no wells and no flux faces.
   *
   * @param sources the rate at which fluid enters each cell
   * @param boundaryPressures the pressure on each pressure face
   */
  public static FlowModel of(
      Grid grid, double[] sources, double[] boundaryPressures, double alpha) {
    if (grid.wellCount() > 0 || grid.fluxFaceCount() > 0) {
      throw new IllegalArgumentException(
          "a flow model has no wells and no flux faces; give their rates as sources");
    }
    Problem checked =
        Problem.on(grid)
            .withLaw(PermeabilityLaw.exponential(alpha))
            .withSources(sources)
            .withBoundaryPressures(boundaryPressures);
    return new FlowModel(Flow.of(checked.grid(), sources, boundaryPressures, alpha));
  }
}
