package org.resfas.internal.sparse;

import org.resfas.internal.parallel.Team;

/**
 * A pass over keys in which each thread has a range of their values to itself. It skips the runs of
 * keys that hold none of those, which in an orderly numbering are nearly all the others'.
 */
final class KeyScan {
  /** Takes the keys of a run of positions that lie from {@code low} up to {@code high}. */
  @FunctionalInterface
  interface Visitor {
    void visit(int from, int to, int low, int high);
  }

  private static final int RUN = 64;

  private final Team team;
  private final int[] keys;
  private final int groups;

  /** By run, its least and its greatest key. Negative ones do not count. */
  private final int[] least;

  private final int[] greatest;

  KeyScan(Team team, int[] keys, int groups) {
    this.team = team;
    this.keys = keys;
    this.groups = groups;
    least = new int[(keys.length + RUN - 1) / RUN];
    greatest = new int[least.length];
    team.forRanges(
        least.length,
        Team.GRAIN / RUN,
        (from, to) -> {
          for (int run = from; run < to; run++) {
            measure(run);
          }
        });
  }

  void run(Visitor visitor) {
    int pieces = Math.min(team.pieces(keys.length, Team.GRAIN), Math.max(1, groups));
    team.forEach(
        pieces,
        piece -> {
          int low = Team.cut(groups, pieces, piece);
          int high = Team.cut(groups, pieces, piece + 1);
          for (int run = 0; run < least.length; run++) {
            if (least[run] < high && greatest[run] >= low) {
              visitor.visit(RUN * run, Math.min(keys.length, RUN * run + RUN), low, high);
            }
          }
        });
  }

  private void measure(int run) {
    int min = Integer.MAX_VALUE;
    int max = -1;
    for (int i = RUN * run, end = Math.min(keys.length, i + RUN); i < end; i++) {
      int key = keys[i];
      min = Math.min(min, key < 0 ? min : key);
      max = Math.max(max, key);
    }
    least[run] = min;
    greatest[run] = max;
  }
}
