/**
 * The SCHEDULE section. Internal.
 *
 * <p>{@code Schedule} passes each well keyword to a {@code WellEditor}, and keeps an immutable
 * {@code Well} for each well and report step.
 */
@NullMarked
package org.resfas.internal.runner.schedule;

import org.jspecify.annotations.NullMarked;
