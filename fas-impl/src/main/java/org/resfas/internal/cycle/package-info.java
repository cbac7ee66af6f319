/**
 * Nonlinear multigrid for any equation A(x) = b: the cycle, its acceleration, and the outer
 * iteration with its safeguards and limits. It knows nothing of reservoirs.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.cycle;

import org.jspecify.annotations.NullMarked;
