/**
 * A simulator of water, or of oil and water, as a host of the plugin. Internal.
 *
 * <p>{@code Simulator} interprets a deck, and a {@code ScheduleRun} goes through its schedule on
 * one set-up, which its {@code StepSolver} holds. The {@code TimeStepper} chooses the steps by
 * their {@code TruncationError}, and a {@code Stepper} solves each:
 *
 * <ul>
 *   <li>With water alone that is one nonlinear pressure solve, in {@code WaterStepper}.
 *   <li>With oil, a {@code FloodStep} repeats a {@code PressureEquation} and the {@code Transport}
 *       of both phases, in {@code Rounds}, until their {@code Mismatch} is small. It needs no
 *       pressure solve where the {@code FlowTrend} of the last two predicts the fluxes.
 * </ul>
 *
 * <p>Both have the same wells. {@code Network} puts every perforation that is ever open into the
 * plugin's grid. A {@code WellModel} turns a well's {@code RateLimits} into the plugin's control,
 * and its {@code WellColumn} gives the weight of the fluid in it. {@code WellJacobian}
 * differentiates them for the adjoint.
 *
 * <p>A copy of a run gives the bits of the original. So all that one time step leaves to the next
 * is either immutable, like a {@code State}, or part of a {@code copy} or {@code snapshot} method.
 *
 * <p>Amounts and rates are surface volumes, in the deck's units, and b is 1 over the formation
 * volume factor.
 */
@NullMarked
package org.resfas.internal.simulation;

import org.jspecify.annotations.NullMarked;
