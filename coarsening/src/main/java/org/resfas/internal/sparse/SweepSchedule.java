package org.resfas.internal.sparse;

import org.resfas.internal.parallel.Team;

/**
 * The blocks of an {@link Ordering}.
 *
 * @param phases for each phase, the bounds of its blocks of rows; those of one phase do not touch
 */
public record SweepSchedule(int[][] phases) {
  /** Visits each block after all earlier ones that it touches. */
  public void forward(Team team, Team.Range body) {
    for (int[] bounds : phases) {
      run(team, bounds, body);
    }
  }

  /** Visits each block after all later ones that it touches. */
  public void backward(Team team, Team.Range body) {
    for (int phase = phases.length - 1; phase >= 0; phase--) {
      run(team, phases[phase], body);
    }
  }

  /**
   * As {@link #forward}, for a body that also writes to the earlier rows that it touches. Two
   * separators may touch the same row, so one thread takes them all.
   */
  public void scatterBack(Team team, Team.Range body) {
    run(team, phases[0], body);
    int[] last = phases[phases.length - 1];
    body.run(phases[0][phases[0].length - 1], last[last.length - 1]);
  }

  private static void run(Team team, int[] bounds, Team.Range body) {
    team.forEach(bounds.length - 1, block -> body.run(bounds[block], bounds[block + 1]));
  }
}
