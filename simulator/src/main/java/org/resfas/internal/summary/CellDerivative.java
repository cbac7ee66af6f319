package org.resfas.internal.summary;

import static org.resfas.internal.summary.SummaryObjective.STEP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.adjoint.StepDerivative;
import org.resfas.internal.simulation.State;

/**
 * The derivative of a vector that needs the cells. Its formula is a function of a few sums, and
 * each term of those depends on one cell. So all cells can be moved at once, and the terms
 * compared.
 */
final class CellDerivative {
  /** The terms of one sum, and whether they are in proportion to the pore volumes. */
  private record Sum(double[] terms, boolean extensive) {}

  private final Quantity quantity;
  private final Sample sample;

  CellDerivative(Quantity quantity, Sample sample) {
    this.quantity = quantity;
    this.sample = sample;
  }

  void addTo(StepDerivative total, double weight) {
    double[] p = sample.state().pressures();
    double[] s = sample.state().saturations();
    double[] movedP = Arrays.stream(p).map(at -> at + STEP * (1 + Math.abs(at))).toArray();
    double[] movedS = Arrays.stream(s).map(at -> at + (at + STEP > 1 ? -STEP : STEP)).toArray();
    List<Sum> sums = sums(p, s);
    List<Sum> byPressure = sums(movedP, s);
    List<Sum> bySaturation = sums(p, movedS);
    double[] values = sums.stream().mapToDouble(sum -> Arrays.stream(sum.terms).sum()).toArray();
    for (int k = 0; k < values.length; k++) {
      int which = k;
      double outer =
          weight * SummaryObjective.slope(value -> formula(values, which, value), values[k]);
      for (int n = 0; n < sample.cells.length; n++) {
        int cell = sample.cells[n];
        double term = sums.get(k).terms[n];
        total.pressures[cell] +=
            outer * (byPressure.get(k).terms[n] - term) / (movedP[cell] - p[cell]);
        total.saturations[cell] +=
            sample.medium.hasOil()
                ? outer * (bySaturation.get(k).terms[n] - term) / (movedS[cell] - s[cell])
                : 0;
        total.poreVolumes[cell] += sums.get(k).extensive ? outer * term : 0;
      }
    }
  }

  private List<Sum> sums(double[] pressures, double[] saturations) {
    List<Sum> found = new ArrayList<>();
    Sample moved = sample.with(State.filled(sample.medium, pressures, saturations));
    quantity.of(
        moved.with(
            (term, extensive) -> {
              found.add(
                  new Sum(Arrays.stream(sample.cells).mapToDouble(term).toArray(), extensive));
              return Arrays.stream(found.get(found.size() - 1).terms).sum();
            }));
    return found;
  }

  /** Returns the formula's value for given sums, of which one is replaced. */
  private double formula(double[] sums, int replaced, double value) {
    int[] next = {0};
    return quantity.of(
        sample.with((term, extensive) -> next[0]++ == replaced ? value : sums[next[0] - 1]));
  }
}
