/**
 * One sample: white noise, the Gaussian field that it gives on a level, and the flux through the
 * rock with that field. A sample depends on nothing but its seed, level and index.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.sampling;

import org.jspecify.annotations.NullMarked;
