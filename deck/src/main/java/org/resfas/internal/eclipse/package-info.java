/**
 * Writes the binary files of Eclipse, which ResInsight, ERT and Everest read. Internal.
 *
 * <p>Each file is a row of named arrays, which {@code ArrayWriter} encodes. {@code GridFiles},
 * {@code RestartFile} and {@code SummaryFiles} say which arrays those are.
 */
@NullMarked
package org.resfas.internal.eclipse;

import org.jspecify.annotations.NullMarked;
