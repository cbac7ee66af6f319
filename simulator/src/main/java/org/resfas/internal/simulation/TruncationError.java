package org.resfas.internal.simulation;

import java.util.Arrays;
import java.util.List;

/**
 * Estimates the error of a backward Euler step, as half of its distance from the linear prediction.
 * Each measure is in units of its tolerance, and grows with the square of the step's length.
 *
 * <p>Errors in saturations and totals add up, so the steps of a report step share one tolerance.
 * Those in rates and pressures die away, so they count for less in a short step, whose values no
 * one reads.
 */
final class TruncationError {
  /** Of the saturations, over the volume that will have been swept when the wells next change. */
  private static final double SWEEP = 0.025;

  /** Of the field's totals, over what they will be then. */
  private static final double TOTAL = 8e-4;

  /** No step gets less than this share of those two. */
  private static final double LEAST_SHARE = 0.1;

  /** Of a well's rates, over its liquid; and of its pressure, over the spread of all. */
  private static final double WELL = 0.01;

  /** Of the net rate of all wells, over their gross rate. */
  private static final double DEPLETION = 0.015;

  /**
   * The share of all flow that may pass in the first step after a change, which no one predicts.
   */
  private static final double OPENING = 0.002;

  /** At least the first share of the pores counts as swept, and no forecast is above the second. */
  private static final double LEAST_SWEPT = 1e-3;

  private static final double MOST_SWEPT = 0.3;

  /** A total counts as no less than these shares of the water so far, and of that to come. */
  private static final double OF_PAST_WATER = 0.02;

  private static final double OF_FUTURE_WATER = 0.3;

  /** A rate counts as no less than this share of the field's mean rate so far. */
  private static final double LEAST_RATE = 0.05;

  /** Even at rest, this share of the pores counts as having passed the wells. */
  private static final double LEAST_PASSED = 1e-7;

  private final double[] poreVolumes;
  private final double pores;
  private double swept;
  private double reportStart;
  private double reportEnd;
  private double nextChange;

  TruncationError(double[] poreVolumes) {
    this.poreVolumes = poreVolumes;
    pores = Arrays.stream(poreVolumes).sum();
    swept = LEAST_SWEPT * pores;
  }

  private TruncationError(TruncationError original) {
    poreVolumes = original.poreVolumes;
    pores = original.pores;
    swept = original.swept;
    setReport(original.reportStart, original.reportEnd, original.nextChange);
  }

  TruncationError copy() {
    return new TruncationError(this);
  }

  /** Takes the present report step, and the time until which its wells stay as they are. */
  void setReport(double start, double end, double wellsChange) {
    reportStart = start;
    reportEnd = end;
    nextChange = wellsChange;
  }

  /** Notes a step that was accepted. */
  void add(State from, State to) {
    swept += distance(from, to);
  }

  /** Returns the error of a step that was predicted. */
  double of(State from, State to, State predicted, List<Wellbore> wellbores) {
    double share = (to.time() - from.time()) / (reportEnd - reportStart);
    double lasting =
        Math.max(ofSweep(from, to, predicted) / SWEEP, ofTotals(from, to, predicted) / TOTAL);
    double passing = ofWells(to, predicted, wellbores) / WELL;
    double depletion = ofDepletion(from, to, predicted) / DEPLETION;
    return Math.max(
        depletion * depletion,
        Math.max(lasting / Math.max(LEAST_SHARE, share), share * passing) / 2);
  }

  /** Returns the error of the first step after a change, by the volume that it puts at stake. */
  double ofOpening(State from, State to) {
    double volume = passed(to) - passed(from);
    double error = volume / (passed(to) + stepsAhead(from, to) * volume) / OPENING;
    return error * error;
  }

  private double ofSweep(State from, State to, State predicted) {
    double moved = distance(from, to);
    double ahead = Math.min(moved * stepsAhead(from, to), Math.max(0, MOST_SWEPT * pores - swept));
    return distance(to, predicted) / (swept + moved + ahead);
  }

  /** A total of water counts against that of oil, if that is more. */
  private double ofTotals(State from, State to, State predicted) {
    double[] before = oilFirst(from.totals());
    double[] now = oilFirst(to.totals());
    double[] misses = Vectors.difference(now, oilFirst(predicted.totals()));
    double[] ahead = new double[now.length];
    double least = LEAST_PASSED * pores;
    for (int n = 0; n < now.length; n++) {
      // A rate that changes fast is not expected to last.
      double gain = now[n] - before[n];
      ahead[n] =
          gain * Math.min(stepsAhead(from, to), gain / (Math.abs(misses[n]) + Double.MIN_NORMAL));
      least =
          Math.max(
              least,
              n == 0 ? now[n] + ahead[n] : OF_PAST_WATER * now[n] + OF_FUTURE_WATER * ahead[n]);
    }
    double worst = 0;
    for (int n = 0; n < now.length; n++) {
      worst = Math.max(worst, Math.abs(misses[n]) / Math.max(least, now[n] + ahead[n]));
    }
    return worst;
  }

  private double ofWells(State to, State predicted, List<Wellbore> wellbores) {
    WellFlows now = to.wells();
    WellFlows guess = predicted.wells();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (Wellbore wellbore : wellbores) {
      double inWell = now.pressures()[wellbore.number()];
      double inRock = to.pressures()[wellbore.cells()[0]];
      lowest = Math.min(lowest, Math.min(inWell, inRock));
      highest = Math.max(highest, Math.max(inWell, inRock));
    }
    double worst = 0;
    for (Wellbore wellbore : wellbores) {
      int well = wellbore.number();
      double rate =
          Math.max(
              Math.abs(now.water()[well] - guess.water()[well]),
              Math.abs(now.oil()[well] - guess.oil()[well]));
      double pressure = Math.abs(now.pressures()[well] - guess.pressures()[well]);
      worst = Math.max(worst, rate / (now.liquid(well) + leastRate(to)));
      worst = Math.max(worst, pressure / (Math.abs(highest - lowest) + 0.01 * highest));
    }
    return worst;
  }

  /**
   * The net rate q of a reservoir that is emptied or filled decays with some time T, which backward
   * Euler makes too long by half a step. That error does not die away. So the change of q in a
   * step, {@code q length / T}, is itself held small, unless q will have faded by the report.
   */
  private double ofDepletion(State from, State to, State predicted) {
    double change = Math.abs(to.wells().net() - from.wells().net());
    double decay =
        1 + Math.abs(to.wells().net() - predicted.wells().net()) / (change + Double.MIN_NORMAL);
    double fading = Math.pow(decay, (reportEnd - to.time()) / (to.time() - from.time()));
    return change / 2 / (to.wells().gross() + leastRate(to) * fading);
  }

  private double stepsAhead(State from, State to) {
    return (nextChange - to.time()) / (to.time() - from.time());
  }

  private double leastRate(State state) {
    return LEAST_RATE * passed(state) / reportEnd;
  }

  private double passed(State state) {
    Totals totals = state.totals();
    return totals.oilProduced()
        + totals.waterProduced()
        + totals.waterInjected()
        + LEAST_PASSED * pores;
  }

  private static double[] oilFirst(Totals totals) {
    return new double[] {totals.oilProduced(), totals.waterProduced(), totals.waterInjected()};
  }

  private double distance(State a, State b) {
    double[] ofA = a.saturations();
    double[] ofB = b.saturations();
    double volume = 0;
    for (int cell = 0; cell < poreVolumes.length; cell++) {
      volume += poreVolumes[cell] * Math.abs(ofA[cell] - ofB[cell]);
    }
    return volume;
  }
}
