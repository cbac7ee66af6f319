/**
 * The multilevel estimator: batches of samples, their moments, and how many each level needs.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.montecarlo;

import org.jspecify.annotations.NullMarked;
