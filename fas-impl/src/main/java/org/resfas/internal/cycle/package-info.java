/**
 * Nonlinear multigrid for any equation A(x) = b. It knows nothing of reservoirs. Start at {@link
 * org.resfas.internal.cycle.Cycle}: it runs over levels that each have an operator and a
 * relaxation. {@link org.resfas.internal.cycle.Iteration} repeats it, accelerated and safeguarded.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.cycle;

import org.jspecify.annotations.NullMarked;
