package org.resfas.internal.discretization;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.twopoint.NodeLaws;

/** The permeability laws, by row. */
final class RockLaws {
  /** d ln k / dp. Under one exponential law it is constant, and 0 outside the cells. */
  final double[] slopes;

  private final Team team;
  private final GridLayout layout;
  private List<PermeabilityLaw> laws = List.of(PermeabilityLaw.constant());
  private PermeabilityLaw.@Nullable Exponential exponential = new PermeabilityLaw.Exponential(0, 0);
  private int[] regions = {};

  RockLaws(Team team, GridLayout layout) {
    this.team = team;
    this.layout = layout;
    slopes = new double[layout.rowCount()];
  }

  void loadRegions(Problem problem) {
    if (problem.laws().size() > 1) {
      regions = regions.length == 0 ? new int[layout.rowCount()] : regions;
      for (int cell = 0; cell < layout.grid.cellCount(); cell++) {
        regions[layout.rowOf[cell]] = problem.region(cell);
      }
    }
  }

  /** Sets one law for all cells, or one for each of the problem's regions. */
  void setLaws(List<PermeabilityLaw> replacements) {
    if (replacements.size() == 1
        && replacements.get(0) instanceof PermeabilityLaw.Exponential law) {
      if (exponential == null || exponential.alpha() != law.alpha()) {
        team.forRanges(slopes.length, (from, to) -> fillSlopes(law.alpha(), from, to));
      }
      exponential = law;
    } else {
      exponential = null;
    }
    laws = replacements;
  }

  boolean isConstant() {
    return exponential != null && exponential.alpha() == 0;
  }

  PermeabilityLaw law(int row) {
    return laws.get(laws.size() == 1 ? 0 : regions[row]);
  }

  void resistivities(Kernels kernels, double[] p, double[] resistivities, int from, int to) {
    if (isConstant()) {
      Arrays.fill(resistivities, from, to, 1);
    } else if (exponential != null) {
      kernels.exponentials(slopes, exponential.referencePressure(), p, resistivities, from, to);
    } else {
      for (int i = from; i < to; i++) {
        resistivities[i] = resistivity(i, p[i]);
      }
    }
  }

  /** Returns 1 / k; NaN where the law gives no usable value. */
  double resistivity(int row, double pressure) {
    double k = layout.isCell(row) ? law(row).multiplier(pressure) : 1;
    return k >= 0 && k < Double.POSITIVE_INFINITY
        ? Math.min(Math.abs(1 / k), NodeLaws.LARGEST_RESISTIVITY)
        : Double.NaN;
  }

  void updateSlopes(double[] p, double[] resistivities, int from, int to) {
    for (int i = from; exponential == null && i < to; i++) {
      double slope = layout.isCell(i) ? law(i).derivative(p[i]) * resistivities[i] : 0;
      slopes[i] =
          Double.isFinite(slope) && resistivities[i] < NodeLaws.LARGEST_RESISTIVITY ? slope : 0;
    }
  }

  private void fillSlopes(double alpha, int from, int to) {
    for (int i = from; i < to; i++) {
      slopes[i] = layout.isCell(i) ? alpha : 0;
    }
  }
}
