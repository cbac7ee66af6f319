/**
 * The hot loops on a sliced pattern. Each exists twice, in plain Java and on the Vector API, and
 * the two give the same bits. {@link org.resfas.internal.kernels.KernelChoice} says which one runs.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.kernels;

import org.jspecify.annotations.NullMarked;
