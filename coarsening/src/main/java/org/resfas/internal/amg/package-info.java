/**
 * Smoothed aggregation AMG under a Krylov method. It solves the linear systems of the one-level
 * methods, and hybridized systems that are too large for a direct solve.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.amg;

import org.jspecify.annotations.NullMarked;
