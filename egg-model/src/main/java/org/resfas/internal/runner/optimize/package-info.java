/**
 * Finds the well controls with the highest mean net present value. Internal.
 *
 * <p>{@code ControlSpace} maps the unknowns to limits of wells. A {@code ValueJob} takes one {@code
 * Trial} to its {@code Valuation}, and an {@code Evaluator} hands trials to the workers. {@code
 * Search} chooses them, and {@code ScheduleFile} writes what it finds.
 */
@NullMarked
package org.resfas.internal.runner.optimize;

import org.jspecify.annotations.NullMarked;
