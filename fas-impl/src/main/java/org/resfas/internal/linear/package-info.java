/**
 * Solves a host's own matrix. Internal.
 *
 * <p>{@code HostMatrix} pairs each entry with its mirror. {@code Scaling} makes the matrix as
 * symmetric as factors on rows and columns can ({@code Symmetrization} finds them), and {@code
 * Laplacian} is the two-point balance nearest to the result. {@code LaplacianCycle} runs the usual
 * cycle on that. It preconditions the steps of {@code AndersonRichardson}, which work on the true
 * matrix. {@code LinearSolve} repeats those until its {@code RefinedIterate} meets the stopping
 * rule.
 */
@NullMarked
package org.resfas.internal.linear;

import org.jspecify.annotations.NullMarked;
