/**
 * Times a method on a problem. Internal.
 *
 * <p>Methods are reached through {@link org.resfas.api.SolverProvider} alone, as any host would
 * reach them. A {@code Run} keeps what output needs, so that the solver's memory can be freed.
 */
@NullMarked
package org.resfas.internal.runner.solve;

import org.jspecify.annotations.NullMarked;
