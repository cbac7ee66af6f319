package org.resfas.internal.simulation;

/** Counts what a run has cost, with the work that a failure or an interrupt has undone. */
public final class Work {
  public int cuts;
  public int iterations;
  public double setupSeconds;
  public double solveSeconds;

  /** Returns one that counts on by itself. */
  public Work copy() {
    Work copy = new Work();
    copy.cuts = cuts;
    copy.iterations = iterations;
    copy.setupSeconds = setupSeconds;
    copy.solveSeconds = solveSeconds;
    return copy;
  }
}
