package org.resfas.internal.simulation;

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
    double[] rates = Vectors.difference(after, before);
    Vectors.scale(rates, 1 / length);
    steps.add(0, new Step(length, rates));
    if (steps.size() > DEPTH + 1) {
      steps.remove(DEPTH + 1);
    }
  }

  Predictor copy() {
    Predictor copy = new Predictor();
    copy.steps.addAll(steps);
    return copy;
  }

  /** Forgets all steps, since they no longer tell what comes. */
  void clear() {
    steps.clear();
  }

  /** Returns a guess for the end of a step. */
  double[] guess(double length, double[] pressures) {
    LeastSquares fit = new LeastSquares(INDEPENDENT);
    boolean independent = true;
    for (int k = 0; k + 1 < steps.size() && independent; k++) {
      Step step = steps.get(k);
      double[] change = step.rates.clone();
      Vectors.scale(change, step.length);
      double[] residual = steps.get(k + 1).rates.clone();
      Vectors.addMultiple(residual, step.length / length - 1, step.rates);
      independent = fit.add(change, residual);
    }
    return steps.isEmpty() ? pressures.clone() : fit.addBest(pressures, steps.get(0).rates);
  }
}
