/**
 * Many solves of one steady flow model: {@link org.resfas.ensemble.MonteCarlo} on random
 * permeability, and an {@link org.resfas.ensemble.Ensemble} of given realizations.
 *
 * <pre>
 * Box square = new Box(new int[] {256, 256}, new double[] {1, 1});
 * MonteCarlo study = MonteCarlo.of(square.flow(1, 0), square.field(1, 0.1, 0.1), square.outlet(1));
 * try (Workers workers = Workers.threads(8)) {
 *   Estimate flux = study.estimate(1e-4, workers);
 * }
 * </pre>
 *
 * The plugin must be on the class path. Spark is needed only by those who ask for it.
 */
@NullMarked
package org.resfas.ensemble;

import org.jspecify.annotations.NullMarked;
