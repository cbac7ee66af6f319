/**
 * The side of the Octave, Python and C bindings that lies in the JVM. Internal: a binding goes with
 * the jar of its own version.
 *
 * <p>Only strings, numbers, flat arrays and a monitor cross the boundary, so each call is cheap and
 * each binding thin. An empty array stands for one that is not given.
 */
@NullMarked
package org.resfas.internal.bindings;

import org.jspecify.annotations.NullMarked;
