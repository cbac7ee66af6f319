/**
 * How a graph's matrix lies in memory, so that triangular sweeps run on vector registers and on
 * threads. {@link org.resfas.internal.layout.DomainDecomposition} shares the graph out, {@link
 * org.resfas.internal.layout.Wavefronts} numbers the rows, and {@link
 * org.resfas.internal.layout.SlicedPattern} places the entries.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.layout;

import org.jspecify.annotations.NullMarked;
