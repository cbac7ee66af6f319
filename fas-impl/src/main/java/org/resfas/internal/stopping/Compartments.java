package org.resfas.internal.stopping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.graph.Components;

/**
 * Nested sets of cells that conduct far better within than across their rim, such as a sand body in
 * shale, or water perched behind dry rock. Each cell of one can be in balance while the level of
 * the whole is off by
 *
 * <pre>
 * shift = (sum of its cells' imbalances) / (conductance of its rim + its leaks).
 * </pre>
 *
 * The sets come from the conductances alone, so they show an error that the cycle has overlooked.
 */
public final class Compartments {
  /** Each tier joins the connections that are within this factor of the strongest one left. */
  private static final double TIER_WIDTH = 100;

  private static final int MOST_TIERS = 10;

  /** The compartment of each one of the tier before, and its conductance to all else. */
  private record Tier(int[] parents, double[] stiffness) {}

  private final List<Tier> tiers = new ArrayList<>();

  /**
   * Overwrites the ends and the conductances.
   *
   * @param ends the two cells of each connection
   * @param leaks by cell, its conductance to given pressures and its capacity
   */
  public Compartments(int[] ends, double[] conductances, double[] leaks) {
    int count = conductances.length;
    double[] leaking = leaks;
    do {
      Components joined = joinStrongest(leaking.length, ends, conductances, count);
      count = keepRims(joined.labels(), ends, conductances, count);
      leaking = sums(joined.labels(), joined.count(), leaking);
      double[] stiffness = leaking.clone();
      for (int half = 0; half < 2 * count; half++) {
        stiffness[ends[half]] += conductances[half / 2];
      }
      tiers.add(new Tier(joined.labels(), stiffness));
    } while (count > 0 && tiers.size() < MOST_TIERS);
  }

  /** Returns, by cell, the size of the largest shift of any compartment that holds it. */
  public double[] shifts(double[] imbalances) {
    return shifts(0, imbalances);
  }

  private double[] shifts(int depth, double[] imbalances) {
    double[] shifts = new double[imbalances.length];
    if (depth < tiers.size()) {
      Tier tier = tiers.get(depth);
      double[] net = sums(tier.parents, tier.stiffness.length, imbalances);
      double[] above = shifts(depth + 1, net);
      for (int c = 0; c < net.length; c++) {
        above[c] =
            Math.max(above[c], tier.stiffness[c] > 0 ? Math.abs(net[c]) / tier.stiffness[c] : 0);
      }
      Arrays.setAll(shifts, i -> above[tier.parents[i]]);
    }
    return shifts;
  }

  private static Components joinStrongest(int size, int[] ends, double[] conductances, int count) {
    double strongest = 0;
    for (int k = 0; k < count; k++) {
      strongest = conductances[k] > strongest ? conductances[k] : strongest;
    }
    int[] forest = Components.singletons(size);
    for (int k = 0; k < count; k++) {
      if (conductances[k] > strongest / TIER_WIDTH) {
        Components.join(forest, ends[2 * k], ends[2 * k + 1]);
      }
    }
    return Components.of(forest);
  }

  /** Moves the connections between compartments to the front, and returns their number. */
  private static int keepRims(int[] labels, int[] ends, double[] conductances, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int a = labels[ends[2 * k]];
      int b = labels[ends[2 * k + 1]];
      if (a != b && conductances[k] > 0) {
        ends[2 * kept] = a;
        ends[2 * kept + 1] = b;
        conductances[kept++] = conductances[k];
      }
    }
    return kept;
  }

  private static double[] sums(int[] labels, int count, double[] values) {
    double[] sums = new double[count];
    for (int i = 0; i < values.length; i++) {
      sums[labels[i]] += values[i];
    }
    return sums;
  }
}
