package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the time steps of a flood, and predicts where each ends. The error of a backward Euler
 * step is about half of its distance from the linear prediction. That is measured for the
 * saturations, against the volume that has been swept so far, and for each well's rates and
 * pressure.
 */
final class StepLengths {
  private static final double SWEEP_ERROR = 0.03;
  private static final double WELL_ERROR = 0.01;

  /** At the start, this share of the pores counts as swept. */
  private static final double LEAST_SWEPT = 0.01;

  private static final double MOST_GROWTH = 3;

  /** A step is taken again if its error is this many times too large. */
  private static final double REJECTED = 6;

  private final double[] poreVolumes;
  private double swept;
  private double longest;
  private double largestFlow;
  private @Nullable State before;

  /** The wells of the last step, and for how many steps they have been the same. */
  private List<Bore> lastBores = List.of();

  private int steadySteps;

  /** The first step is one unit of time. */
  StepLengths(double[] poreVolumes) {
    this.poreVolumes = poreVolumes;
    swept = LEAST_SWEPT * Arrays.stream(poreVolumes).sum();
    longest = 1;
  }

  double longest() {
    return longest;
  }

  /** Returns the saturations that the last step's rates of change lead to. */
  double[] saturations(State from, double length) {
    double[] guess = extrapolate(from, length, State::saturations);
    for (int cell = 0; cell < guess.length; cell++) {
      guess[cell] = guess[cell] < 0 ? 0 : guess[cell] > 1 ? 1 : guess[cell];
    }
    return guess;
  }

  /** Returns the same for the pressures, unless the wells have just changed. */
  double[] pressures(State from, double length, List<Bore> bores) {
    return steadySteps > 1 && bores.equals(lastBores)
        ? extrapolate(from, length, State::pressures)
        : from.pressures();
  }

  /**
   * Sets the next length from the error of a step, and returns whether that step is good enough.
   */
  boolean accept(State from, State to, double[] predicted, List<Bore> bores, double reportSpan) {
    double length = to.time() - from.time();
    double moved = 0;
    double missed = 0;
    for (int cell = 0; cell < predicted.length; cell++) {
      moved += poreVolumes[cell] * Math.abs(to.saturations()[cell] - from.saturations()[cell]);
      missed += poreVolumes[cell] * Math.abs(to.saturations()[cell] - predicted[cell]);
    }
    int steady = bores.equals(lastBores) ? steadySteps + 1 : 1;
    // What passes within a report step matters less, since no one sees it.
    double share = Math.min(1, length / reportSpan);
    double error =
        Math.max(
            Math.sqrt(share) * missed / 2 / (swept + moved) / SWEEP_ERROR,
            steady > 2 ? share * wellError(from, to, bores) / WELL_ERROR : 0);
    double allowed = length / Math.sqrt(error);
    if (error > REJECTED) {
      longest = allowed;
      return false;
    }
    // A step that the end of a report step has shortened says little of a longer one.
    longest = Math.min(allowed, Math.max(longest, MOST_GROWTH * length));
    swept += moved;
    before = from;
    lastBores = bores;
    steadySteps = steady;
    return true;
  }

  /** Notes that a step failed. */
  void shorten(double length) {
    longest = Math.min(longest, length);
  }

  /** A rate counts against its well's liquid, and a pressure against the spread of all. */
  private double wellError(State from, State to, List<Bore> bores) {
    double length = to.time() - from.time();
    double[] water = extrapolate(from, length, state -> state.wells().water());
    double[] oil = extrapolate(from, length, state -> state.wells().oil());
    double[] pressures = extrapolate(from, length, state -> state.wells().pressures());
    WellFlows now = to.wells();
    double all = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (Bore bore : bores) {
      int well = bore.number();
      all += Math.abs(now.water()[well]) + Math.abs(now.oil()[well]);
      lowest = Math.min(lowest, Math.min(now.pressures()[well], to.pressures()[bore.cells()[0]]));
      highest = Math.max(highest, Math.max(now.pressures()[well], to.pressures()[bore.cells()[0]]));
    }
    largestFlow = Math.max(largestFlow, all);
    double worst = 0;
    for (Bore bore : bores) {
      int well = bore.number();
      double liquid =
          Math.abs(now.water()[well])
              + Math.abs(now.oil()[well])
              + 0.01 * largestFlow
              + Double.MIN_NORMAL;
      double rate =
          Math.max(
              Math.abs(now.water()[well] - water[well]), Math.abs(now.oil()[well] - oil[well]));
      double pressure =
          Math.abs(now.pressures()[well] - pressures[well]) / (1.01 * highest - lowest);
      worst = Math.max(worst, Math.max(rate / liquid, pressure));
    }
    return worst / 2;
  }

  private double[] extrapolate(State from, double length, Function<State, double[]> field) {
    double[] guess = field.apply(from).clone();
    if (before != null) {
      double[] older = field.apply(before);
      double ratio = length / (from.time() - before.time());
      for (int i = 0; i < guess.length; i++) {
        guess[i] += ratio * (guess[i] - older[i]);
      }
    }
    return guess;
  }
}
