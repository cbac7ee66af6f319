/**
 * JMH benchmarks, and reports that JMH cannot make. {@link org.resfas.internal.bench.Model} is the
 * problem that all of them solve. Only {@link org.resfas.internal.bench.KernelSuite} reaches past
 * the solvers' API.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.bench;

import org.jspecify.annotations.NullMarked;
