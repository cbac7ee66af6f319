/**
 * Writes results for people and for programs. Internal.
 *
 * <p>The general tools are {@code AtomicFiles}, {@code Json}, {@code Table}, {@code Progress}, and
 * {@code HtmlPage} with its {@code Chart} and {@code LayerMaps}. {@code Csv} and {@code Vtk} hold
 * the file formats. {@code SolveReport} and {@code SimulationReport} each present one kind of
 * result as text, JSON and a page. Nothing here depends on the default locale.
 */
@NullMarked
package org.resfas.internal.runner.output;

import org.jspecify.annotations.NullMarked;
