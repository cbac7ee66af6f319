/**
 * What upscaling needs beside the hierarchy: solvers for problems with no boundary, the flux
 * interpolation as a matrix, and the reading of numbers from text.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.upscale;

import org.jspecify.annotations.NullMarked;
