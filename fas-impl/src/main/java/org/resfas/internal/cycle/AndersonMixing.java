package org.resfas.internal.cycle;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.parallel.VectorOps;

/**
 * Anderson acceleration (Anderson, 1965; Walker and Ni, 2011) of an iteration x to g(x): the last
 * few g are mixed with the weights that make the same mixture of their steps, g(x) - x, shortest.
 * Only differences are remembered, which shrink as the iteration converges, so single precision
 * holds them.
 */
public final class AndersonMixing {
  /** A step is left out if less than this share of its square is new. */
  private static final double INDEPENDENT = 1e-10;

  private final Team team;
  private final int slots;
  private final double[] newest;

  /** By slot: g(x) - x, and how far g(x) lies from the one before it. */
  private final float[][] steps;

  private final float[][] advances;
  private final double[][] products;
  private final double[][] shares;
  private final double[][] normal;
  private final double[] weights;
  private int count;

  public AndersonMixing(Team team, int size, int depth) {
    this.team = team;
    slots = depth == 0 ? 0 : depth + 1;
    newest = new double[depth == 0 ? 0 : size];
    steps = new float[slots][];
    advances = new float[depth][];
    team.forEach(
        slots + depth,
        i -> (i < slots ? steps : advances)[i < slots ? i : i - slots] = new float[size]);
    products = new double[slots][slots];
    shares = new double[team.pieces(size, Team.GRAIN)][slots];
    normal = new double[slots][slots + 1];
    weights = new double[slots];
  }

  /** Forgets all steps. */
  public void reset() {
    count = 0;
  }

  /** Takes in a step that led from {@code before} to x. Returns whether it changed x. */
  public boolean mix(double[] before, double[] x) {
    if (slots == 0) {
      return false;
    }
    count++;
    int known = Math.min(count, slots);
    remember(before, x, known);
    if (known == 1) {
      return false;
    }
    solveForWeights(known);
    team.forRanges(x.length, (from, to) -> combine(x, known, from, to));
    return true;
  }

  /** Returns g(x) of the newest step. */
  double[] unmixed() {
    return newest;
  }

  private int slot(int age) {
    return (count - 1 - age) % slots;
  }

  private float[] advance(int age) {
    return advances[(count - 1 - age) % advances.length];
  }

  private void remember(double[] before, double[] x, int known) {
    int pieces = shares.length;
    team.forEach(
        pieces,
        piece -> {
          Arrays.fill(shares[piece], 0);
          Tiles.ascending((from, to) -> remember(before, x, known, shares[piece], from, to))
              .run(Team.cut(x.length, pieces, piece), Team.cut(x.length, pieces, piece + 1));
        });
    for (int age = 0; age < known; age++) {
      double sum = 0;
      for (double[] sums : shares) {
        sum += sums[age];
      }
      products[slot(0)][slot(age)] = sum;
      products[slot(age)][slot(0)] = sum;
    }
  }

  private void remember(double[] before, double[] x, int known, double[] sums, int from, int to) {
    float[] step = steps[slot(0)];
    float[] advance = advance(0);
    for (int i = from; i < to; i++) {
      step[i] = (float) (x[i] - before[i]);
      advance[i] = (float) (x[i] - newest[i]);
      newest[i] = x[i];
    }
    for (int age = 0; age < known; age++) {
      sums[age] += VectorOps.dot(step, steps[slot(age)], from, to);
    }
  }

  /** Least squares in the differences from the newest step, eliminated from new to old. */
  private void solveForWeights(int known) {
    double[] latest = products[slot(0)];
    for (int i = 1; i < known; i++) {
      double[] row = products[slot(i)];
      normal[i][known] = latest[slot(0)] - row[slot(0)];
      for (int j = 1; j < known; j++) {
        normal[i][j] = row[slot(j)] - latest[slot(j)] + normal[i][known];
      }
      double length = normal[i][i];
      for (int k = 1; k < i; k++) {
        double factor = normal[i][k] / normal[k][k];
        for (int j = k; j <= known; j++) {
          normal[i][j] -= factor * normal[k][j];
        }
      }
      if (!(normal[i][i] > INDEPENDENT * Math.max(length, row[slot(i)]))) {
        Arrays.fill(normal[i], 0);
        normal[i][i] = 1;
      }
    }
    for (int i = known - 1; i > 0; i--) {
      weights[i] = normal[i][known];
      for (int j = i + 1; j < known; j++) {
        weights[i] -= normal[i][j] * weights[j];
      }
      weights[i] /= normal[i][i];
    }
  }

  /** An older g is the newest less all advances since, so each advance gets the older weights. */
  private void combine(double[] x, int known, int from, int to) {
    double weight = 0;
    for (int age = known - 2; age >= 0; age--) {
      float[] advance = advance(age);
      weight += weights[age + 1];
      for (int i = from; i < to; i++) {
        x[i] -= weight * advance[i];
      }
    }
  }
}
