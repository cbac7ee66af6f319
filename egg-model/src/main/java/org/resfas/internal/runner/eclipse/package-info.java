/**
 * Writes the binary files of Eclipse, which ResInsight, ERT and Everest read. Internal.
 *
 * <p>Each file is a row of named arrays, which {@code ArrayWriter} encodes. {@code EclipseCase} is
 * the entry point.
 */
@NullMarked
package org.resfas.internal.runner.eclipse;

import org.jspecify.annotations.NullMarked;
