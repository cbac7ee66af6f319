package org.resfas.internal.cycle;

import java.util.List;

/**
 * The full approximation scheme (Brandt, 1977). With the projection Q and the interpolation P of a
 * {@link LevelTransfer}, each level poses to the next
 *
 * <pre>
 * A_c(x_c) = A_c(Q x) + P' (b - A(x)),     and then takes     x += P (x_c - Q x).
 * </pre>
 *
 * @param levels finest first
 * @param transfers entry i joins levels i and i + 1
 * @param visits how often a coarse level visits the next: 1 gives a V-cycle, and 2 a W-cycle below
 *     the finest level
 */
public record Cycle(List<Level> levels, List<LevelTransfer> transfers, int visits) {
  /** Improves the finest level's iterate by one cycle. */
  public void run() {
    run(0);
  }

  private void run(int depth) {
    Equation equation = levels.get(depth).equation();
    Relaxation relaxation = levels.get(depth).relaxation();
    relaxation.relax(equation);
    if (depth < transfers.size()) {
      Equation coarse = levels.get(depth + 1).equation();
      transfers.get(depth).restrict(equation, coarse);
      for (int visit = 0; visit < visitsFrom(depth); visit++) {
        run(depth + 1);
      }
      transfers.get(depth).correct(equation, coarse);
      relaxation.relaxAfterCorrection(equation);
    }
  }

  /** A second visit costs too much from the finest level, and gains nothing on the coarsest. */
  private int visitsFrom(int depth) {
    return depth == 0 || depth + 1 == transfers.size() ? 1 : visits;
  }
}
