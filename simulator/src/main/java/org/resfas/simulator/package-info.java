/**
 * A simulator of water, or of oil and water, as a library.
 *
 * <p>A {@link org.resfas.simulator.ReservoirModel} is a deck that has been read, and gives others
 * with new rock. A {@link org.resfas.simulator.Simulation} is one run of a model, which can be
 * stepped, steered, read and copied. The {@link org.resfas.simulator.EclipseWriter} writes its
 * binary files.
 *
 * <p>All numbers are in the deck's units. Arrays hold the active cells in the deck's order: i runs
 * fastest, then j, then k. They are copied on the way in and on the way out. Bad input throws
 * {@link java.lang.IllegalArgumentException} with its cause, and changes nothing.
 *
 * <p>The pressure solver is found as a plugin, so {@code fas-impl} must be there at run time.
 */
@NullMarked
package org.resfas.simulator;

import org.jspecify.annotations.NullMarked;
