/**
 * Gradients by the adjoint method. Internal: it may change in any release.
 *
 * <p>A {@code ForwardState} is put back into the finest level. {@code Fluxes} differentiates each
 * edge there, and {@code FloatingRegions} finds where the Jacobian is singular. The {@code
 * AdjointEquation} of some {@code OutputDerivatives} is solved by {@code AdjointSolve}, in
 * corrections that a {@code TransposedSolver} finds by cycles. {@code AdjointGradient} applies the
 * chain rule.
 */
@NullMarked
package org.resfas.internal.gradient;

import org.jspecify.annotations.NullMarked;
