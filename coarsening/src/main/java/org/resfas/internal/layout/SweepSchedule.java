package org.resfas.internal.layout;

import org.resfas.internal.parallel.Team;

/**
 * The rows of the parts of {@link DomainDecomposition}, and the order in which threads may visit
 * them.
 *
 * @param starts the first row of each part, and the end of the last
 */
public record SweepSchedule(int[] starts) {
  /** Visits each part after all earlier ones that it touches. */
  public void forward(Team team, Team.Range body) {
    int blocks = blockCount();
    run(team, 0, blocks, body);
    run(team, blocks, blocks - 1, body);
    run(2 * blocks - 1, body);
  }

  /** Visits each part after all later ones that it touches. */
  public void backward(Team team, Team.Range body) {
    int blocks = blockCount();
    run(2 * blocks - 1, body);
    run(team, blocks, blocks - 1, body);
    run(team, 0, blocks, body);
  }

  /**
   * As {@link #forward}, for a body that also writes to the earlier parts that it touches. The two
   * separators of one block then take turns.
   */
  public void scatterBack(Team team, Team.Range body) {
    int blocks = blockCount();
    run(team, 0, blocks, body);
    for (int first = blocks; first < blocks + 2; first++) {
      int offset = first;
      team.forEach((2 * blocks - first) / 2, i -> run(offset + 2 * i, body));
    }
    run(2 * blocks - 1, body);
  }

  private int blockCount() {
    return starts.length / 2;
  }

  private void run(Team team, int first, int count, Team.Range body) {
    team.forEach(count, i -> run(first + i, body));
  }

  private void run(int part, Team.Range body) {
    body.run(starts[part], starts[part + 1]);
  }
}
