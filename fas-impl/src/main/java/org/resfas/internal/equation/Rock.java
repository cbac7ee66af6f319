package org.resfas.internal.equation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;

/** The permeability laws, by node. */
public final class Rock {
  /** 1 / k at the last evaluation: the factor on each node's resistances. */
  public final double[] resistivities;

  private final Network network;
  private List<PermeabilityLaw> laws = List.of(PermeabilityLaw.constant());
  private int[] regions = {};

  Rock(Network network, double[] resistivities) {
    this.network = network;
    this.resistivities = resistivities;
  }

  void load(Problem problem) {
    laws = problem.laws();
    if (laws.size() > 1) {
      regions = regions.length == 0 ? new int[network.size()] : regions;
      for (int cell = 0; cell < network.grid.cellCount(); cell++) {
        regions[network.nodeOf[cell]] = problem.region(cell);
      }
    }
  }

  /** Replaces the problem's laws: by one for all cells, or by one per region. */
  void setLaws(List<PermeabilityLaw> replacements) {
    laws = replacements;
  }

  PermeabilityLaw law(int node) {
    return laws.get(laws.size() == 1 ? 0 : regions[node]);
  }

  /** Sets the resistivities of a range of nodes; NaN where a law gives no positive value. */
  void evaluate(double[] p, int from, int to) {
    if (laws.size() == 1 && laws.get(0) instanceof PermeabilityLaw.Exponential law) {
      if (law.alpha() == 0) {
        Arrays.fill(resistivities, from, to, 1);
      } else {
        exponentials(law.alpha(), law.referencePressure(), p, from, to);
        BitSet wells = network.graph.solitary();
        for (int i = wells.nextSetBit(from); i >= 0 && i < to; i = wells.nextSetBit(i + 1)) {
          resistivities[i] = 1;
        }
      }
    } else {
      for (int i = from; i < to; i++) {
        double k = network.isCell(i) ? law(i).multiplier(p[i]) : 1;
        resistivities[i] = k >= 0 && k < Double.POSITIVE_INFINITY ? 1 / k : Double.NaN;
      }
    }
  }

  /** Overwrites a range of slopes with d ln k / dp, at the pressures of the last evaluation. */
  public void slopes(double[] p, double[] slopes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!network.isCell(i)) {
        slopes[i] = 0;
      } else if (law(i) instanceof PermeabilityLaw.Exponential law) {
        slopes[i] = law.alpha();
      } else {
        double slope = law(i).derivative(p[i]) * resistivities[i];
        slopes[i] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }

  private void exponentials(double alpha, double reference, double[] p, int from, int to) {
    for (int i = from; i < to; i++) {
      resistivities[i] = Math.exp(alpha * (reference - p[i]));
    }
  }
}
