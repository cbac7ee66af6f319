/**
 * The discrete adjoint of a run: the gradient of one objective J with respect to all cells and all
 * well controls, from one pass backwards in time. Internal.
 *
 * <p>It differentiates the converged equations of each step, not the iterations that solved them.
 * With x the pressures and saturations, A the amounts of both phases in each cell, and F their net
 * outflow through faces and wells, step n of length dt solves
 *
 * <pre>
 * (A(x_n) - A(x_n-1)) / dt + F(x_n) = 0.
 * </pre>
 *
 * The adjoint m_n is what a unit of each phase in each cell is worth to J. It is zero after the
 * last step, and
 *
 * <pre>
 * A'(x_n)^T (m_n - m_n+1) / dt + F'(x_n)^T m_n = (dJ/dx_n) / dt.
 * </pre>
 *
 * A parameter t then has the derivative {@code dJ/dt - sum over n of m_n . d(A_n - A_n-1 + dt
 * F_n)/dt}. Step lengths, upstream directions and the limit that holds each well are those of the
 * run.
 *
 * <p>A {@code Tape} hands out the run's steps from last to first. For each, {@code AdjointSolver}
 * forms a {@code StepJacobian}, solves with its transpose under a {@code SequentialPreconditioner},
 * and adds to the {@code Sensitivities}.
 */
@NullMarked
package org.resfas.internal.adjoint;

import org.jspecify.annotations.NullMarked;
