/**
 * A simulator of water, or of oil and water, as a host of the plugin. Internal.
 *
 * <p>{@code Simulator} goes through the schedule on one set-up, and cuts steps that fail. {@code
 * Network} puts every perforation that is ever open into the plugin's grid, and {@code Bore} gives
 * a well its control and the weight of the fluid in it. A {@code Stepper} takes each time step:
 *
 * <ul>
 *   <li>With water alone that is one nonlinear pressure solve, in {@code WaterStepper}.
 *   <li>With oil, {@code FloodStepper} repeats a {@code PressureEquation} and the {@code Transport}
 *       of both phases until they agree, and {@code StepLengths} chooses the steps.
 * </ul>
 *
 * <p>Amounts and rates are surface volumes, in the deck's units, and b is 1 over the formation
 * volume factor.
 */
@NullMarked
package org.resfas.internal.runner.simulate;

import org.jspecify.annotations.NullMarked;
