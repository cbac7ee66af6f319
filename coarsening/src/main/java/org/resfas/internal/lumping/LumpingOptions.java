package org.resfas.internal.lumping;

import org.resfas.internal.graph.Aggregation;

/**
 * How a lumped hierarchy trades speed against safety.
 *
 * @param throughFlow the factor on the resistance inside an aggregate
 * @param mostShrinking errors of the coarse operators add up from level to level, so AMG should
 *     take over once a level is this many times smaller than the finest
 */
public record LumpingOptions(Aggregation.Criteria criteria, double throughFlow, int mostShrinking) {
  /**
   * A flux that is fed by a spread source meets a third of an aggregate's length, and one that
   * passes through meets half of it on either side. Dense elements know both; these serve the
   * second.
   */
  public static final LumpingOptions DEFAULT =
      new LumpingOptions(Aggregation.Criteria.STRICT, 1.45, 200);

  /**
   * For where the usual one is too poor. It has more aggregates, and does not overcorrect wells.
   */
  public static final LumpingOptions ENRICHED =
      new LumpingOptions(Aggregation.Criteria.DEMANDING, 1, 15);
}
