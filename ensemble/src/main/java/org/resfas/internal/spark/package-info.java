/**
 * Jobs on Apache Spark. This is the only package that needs Spark, and it is loaded by name, so the
 * rest compiles and runs without it.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.spark;

import org.jspecify.annotations.NullMarked;
