/**
 * Times a method on a problem, or runs a simulation. Internal.
 *
 * <p>Methods are reached through {@link org.resfas.api.SolverProvider} alone, as any host would
 * reach them. A {@code Run} keeps what output needs, so that the solver's memory can be freed. A
 * {@code History} is the same for a simulation, which is reached through {@link
 * org.resfas.simulator} alone.
 */
@NullMarked
package org.resfas.internal.runner.solve;

import org.jspecify.annotations.NullMarked;
