/**
 * What upscaling needs beside the hierarchy: solvers for problems with no boundary, and the reading
 * of numbers from text.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.upscale;

import org.jspecify.annotations.NullMarked;
