package org.resfas.internal.cycle;

import java.util.List;

/**
 * The full approximation scheme.
 *
 * @param levels finest first
 * @param links entry i joins levels i and i + 1
 * @param visits how often a coarse level visits the next: 1 gives a V-cycle, and 2 a W-cycle below
 *     the finest level
 */
public record Cycle(List<? extends Level> levels, List<? extends Link> links, int visits) {

  /** Improves the finest level's iterate by one cycle. */
  public void run() {
    run(0);
  }

  private void run(int depth) {
    Level level = levels.get(depth);
    if (depth == links.size()) {
      level.solve();
      return;
    }
    level.relax(false);
    links.get(depth).descend();
    for (int visit = 0; visit < visitsFrom(depth); visit++) {
      run(depth + 1);
    }
    links.get(depth).ascend();
    level.relax(true);
  }

  /** A second visit costs too much from the finest level, and gains nothing on the coarsest. */
  private int visitsFrom(int depth) {
    return depth == 0 || depth + 1 == links.size() ? 1 : visits;
  }
}
