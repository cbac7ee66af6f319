/**
 * Solves the pressure equation of a reservoir simulator.
 *
 * <p>A {@link org.resfas.api.Grid} holds what never changes: cells, connections, boundary faces and
 * perforations. A {@link org.resfas.api.Problem} adds what may change with every time step. A
 * {@link org.resfas.api.SolverProvider} sets up a {@link org.resfas.api.PressureSolver} once, which
 * then solves any number of problems on that grid.
 *
 * <pre>{@code
 * Grid.Builder cells = Grid.builder(2);
 * cells.addConnection(0, 1, 2.0, 2.0);
 * cells.addPressureFace(0, 2.0);
 * Problem problem =
 *     Problem.on(cells.build())
 *         .withLaw(PermeabilityLaw.exponential(0.5))
 *         .withSources(new double[] {0, 1});
 * try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
 *   double[] pressures = solver.solve(problem).requireConverged().pressures();
 * }
 * }</pre>
 *
 * <p>Any consistent units serve. Everything is numbered from 0. Arrays are copied on the way in and
 * on the way out; laws, accumulation functions and executors are kept by reference. Bad input
 * throws {@link java.lang.IllegalArgumentException} and names the cell or connection. A solve that
 * fails does not throw: it returns a {@link org.resfas.api.Status}.
 */
@NullMarked
package org.resfas.api;

import org.jspecify.annotations.NullMarked;
