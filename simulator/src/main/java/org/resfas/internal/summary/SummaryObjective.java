package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.resfas.internal.adjoint.Objective;
import org.resfas.internal.adjoint.StepDerivative;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.Totals;

/**
 * A weighted sum of vectors at their reports. The formulas of {@link Quantities} are differentiated
 * by differences, so that every vector has a derivative and none has a second definition.
 */
final class SummaryObjective implements Objective {
  /** A vector, and the weight on what its formula gives in each time step. */
  record Term(Request request, double[] weights) {}

  /** The relative change of an input. Most formulas are linear, and the others smooth. */
  static final double STEP = 1e-7;

  private final Subjects subjects;
  private final List<TimeStep> steps;
  private final List<Term> terms;

  /** The derivatives for the field's totals in this step and all later ones, as in Totals. */
  private final double[] ofTotals = new double[3];

  SummaryObjective(Subjects subjects, List<TimeStep> steps, List<Term> terms) {
    this.subjects = subjects;
    this.steps = steps;
    this.terms = terms;
  }

  @Override
  public void differentiate(
      int number, double[] pressures, double[] saturations, StepDerivative sum) {
    TimeStep step = steps.get(number);
    for (Term term : terms) {
      double weight = term.weights[number];
      Quantity quantity = term.request.quantity();
      if (weight != 0 && quantity.form() == Quantity.Form.OF_CELLS) {
        State state = State.filled(subjects.simulator.medium(), pressures, saturations);
        new CellDerivative(quantity, subjects.sample(term.request.subject(), step, state))
            .addTo(sum, weight);
      } else if (weight != 0) {
        Sample sample = subjects.sample(term.request.subject(), step, null);
        addOutflows(quantity, sample, weight, sum);
        addField(quantity, sample, weight, sum);
      }
    }
    for (Outflow flow : subjects.sample(Subject.FIELD, step, null).outflows) {
      double uptime = step.length() * flow.well().efficiency();
      sum.water[flow.number()] += uptime * (flow.injects() ? -ofTotals[0] : ofTotals[1]);
      sum.oil[flow.number()] += flow.injects() ? 0 : uptime * ofTotals[2];
    }
  }

  private static void addOutflows(
      Quantity quantity, Sample sample, double weight, StepDerivative sum) {
    for (int n = 0; n < sample.outflows.size(); n++) {
      Outflow flow = sample.outflows.get(n);
      // A ratio or a count jumps where a well starts to flow.
      if (flow.isShut() || (!flow.flows() && quantity.unit().equals(Unit.NONE))) {
        continue;
      }
      double net = flow.water() + flow.oil();
      double change = STEP * (net != 0 ? net : flow.injects() ? -1 : 1);
      double ofWater = weight * slope(quantity, sample, n, change, at -> at.plus(change, 0, 0));
      double ofOil = weight * slope(quantity, sample, n, change, at -> at.plus(0, change, 0));
      if (flow.perforation() < 0) {
        sum.water[flow.number()] += ofWater;
        sum.oil[flow.number()] += flow.injects() ? 0 : ofOil;
      } else {
        sum.perforationWater[flow.perforation()] += ofWater / flow.well().efficiency();
        sum.perforationOil[flow.perforation()] += ofOil / flow.well().efficiency();
      }
      sum.wellPressures[flow.number()] +=
          weight * slope(quantity, sample, n, 1, at -> at.plus(0, 0, 1));
    }
  }

  private void addField(Quantity quantity, Sample sample, double weight, StepDerivative sum) {
    TimeStep step = sample.step;
    Totals totals = step.totals();
    double[] inputs = {
      totals.waterInjected(),
      totals.waterProduced(),
      totals.oilProduced(),
      step.pressureBefore(),
      step.pressure()
    };
    double[] slopes = new double[inputs.length];
    for (int k = 0; k < inputs.length; k++) {
      double[] moved = inputs.clone();
      int input = k;
      slopes[k] =
          slope(
              value -> {
                moved[input] = value;
                Totals others = new Totals(moved[0], moved[1], moved[2]);
                return quantity.of(sample.with(step.with(others, moved[3], moved[4])));
              },
              inputs[k]);
    }
    Arrays.setAll(ofTotals, k -> ofTotals[k] + weight * slopes[k]);
    sum.meanPressureBefore += weight * slopes[3];
    sum.meanPressure += weight * slopes[4];
  }

  private static double slope(
      Quantity quantity, Sample sample, int n, double change, UnaryOperator<Outflow> move) {
    List<Outflow> moved = new ArrayList<>(sample.outflows);
    moved.set(n, move.apply(moved.get(n)));
    return (quantity.of(sample.with(moved)) - quantity.of(sample)) / change;
  }

  static double slope(DoubleUnaryOperator function, double at) {
    double next = at + STEP * (at == 0 ? 1 : Math.abs(at));
    return (function.applyAsDouble(next) - function.applyAsDouble(at)) / (next - at);
  }
}
