package org.resfas.upscaling;

/**
 * What sets the presets apart, beside the options.
 *
 * @param sampleFlows how many smooth flows the traces follow; with none, they follow local modes
 * @param contrastPower aggregation sees each weight to this power, so that large aggregates can
 *     cross moderate contrasts, though not barriers
 * @param laterFactor the largest coarsening factor below the first coarse level, where vertices are
 *     dense elements
 * @param fewNonzeros a coarse level with fewer is the last
 */
record Recipe(int sampleFlows, double contrastPower, int laterFactor, long fewNonzeros) {
  static final Recipe PAPER = new Recipe(0, 1, Integer.MAX_VALUE, 0);
  static final Recipe FAST = new Recipe(6, 0.5, 16, 10_000);
}
