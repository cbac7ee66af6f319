/**
 * Upscaling of graph Laplacians: small problems whose solutions approximate a large one.
 *
 * <pre>
 * WeightedGraph graph = MatrixMarket.readGraph(path);
 * Upscaling upscaling = Upscaling.of(graph, UpscalingOptions.defaults().withModes(4));
 * double[] sources = upscaling.fiedlerSources();
 * Solution exact = upscaling.solve(0, sources);
 * Solution.Errors errors = upscaling.solve(2, sources).errorsAgainst(exact);
 * </pre>
 *
 * Each level is the mixed problem M sigma = D&#39; p, D sigma = f, and level 0 is the graph itself.
 */
@NullMarked
package org.resfas.upscaling;

import org.jspecify.annotations.NullMarked;
