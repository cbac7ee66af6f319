/**
 * The SCHEDULE section. Internal.
 *
 * <p>{@code Schedule} passes each well keyword to a {@code WellEditor}, and keeps an immutable
 * {@code Well} for each well and report step. Which wells the limits of {@code Economics} close is
 * known only during a run.
 */
@NullMarked
package org.resfas.internal.schedule;

import org.jspecify.annotations.NullMarked;
