/**
 * Poses the steady benchmark of the paper on any grid. Internal.
 *
 * <p>It takes the deck's numbers as they stand, with no unit constant, viscosity, gravity or wells.
 * Problems with those are built in {@code simulate}.
 */
@NullMarked
package org.resfas.internal.runner.problem;

import org.jspecify.annotations.NullMarked;
