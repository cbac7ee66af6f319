package org.resfas.internal.runner.simulate;

import java.util.ArrayList;
import java.util.List;

/**
 * Guesses the pressures after a time step from the last few steps under the same wells.
 *
 * <p>Let step k change the pressures by d_k, at the rate v_k. Were the flow linear, backward Euler
 * would tell what the flow operator makes of d_k: it is v_(k-1) - v_k. So a new step of length h
 * that changes them by the sum of c_k d_k has, per unit of capacity, the residual
 *
 * <pre>
 * sum of c_k (d_k / h + v_(k-1) - v_k)  -  v_last
 * </pre>
 *
 * and the guess is the combination that makes this least. It needs no transmissibility, and changes
 * no answer, only the work to reach it.
 */
final class Predictor {
  private static final int DEPTH = 6;

  /** A direction with less than this share of its own is mostly the error of earlier solves. */
  private static final double INDEPENDENT = 1e-6;

  private record Step(double length, double[] rates) {}

  /** Newest first. */
  private final List<Step> steps = new ArrayList<>();

  /** Remembers a step that was solved. */
  void add(double length, double[] before, double[] after) {
    double[] rates = after.clone();
    addMultiple(rates, -1, before);
    scale(rates, 1 / length);
    steps.add(0, new Step(length, rates));
    if (steps.size() > DEPTH + 1) {
      steps.remove(DEPTH + 1);
    }
  }

  /** Forgets all steps, since they no longer tell what comes. */
  void clear() {
    steps.clear();
  }

  /** Returns a guess for the end of a step, by Gram-Schmidt on the residuals of the directions. */
  double[] guess(double length, double[] pressures) {
    double[] guess = pressures.clone();
    List<double[]> residuals = new ArrayList<>();
    List<double[]> changes = new ArrayList<>();
    for (int k = 0; k + 1 < steps.size(); k++) {
      Step step = steps.get(k);
      double[] change = step.rates.clone();
      scale(change, step.length);
      double[] residual = steps.get(k + 1).rates.clone();
      addMultiple(residual, step.length / length - 1, step.rates);
      double whole = Math.sqrt(dot(residual, residual));
      for (int earlier = 0; earlier < residuals.size(); earlier++) {
        double shared = dot(residual, residuals.get(earlier));
        addMultiple(residual, -shared, residuals.get(earlier));
        addMultiple(change, -shared, changes.get(earlier));
      }
      double own = Math.sqrt(dot(residual, residual));
      if (!(own > INDEPENDENT * whole)) {
        break;
      }
      scale(residual, 1 / own);
      scale(change, 1 / own);
      residuals.add(residual);
      changes.add(change);
      addMultiple(guess, dot(residual, steps.get(0).rates), change);
    }
    return guess;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static void addMultiple(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }

  private static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }
}
