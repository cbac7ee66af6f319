package org.resfas.internal.simulation;

import java.util.ArrayList;
import java.util.List;

/** Combines directions so that their effects come nearest to a target, by Gram-Schmidt. */
final class LeastSquares {
  private final double independent;
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> effects = new ArrayList<>();

  /** A direction is left out if less than a share of its effect is its own. */
  LeastSquares(double independent) {
    this.independent = independent;
  }

  /** Takes over both arrays. Returns whether the direction is kept. */
  boolean add(double[] direction, double[] effect) {
    double whole = Math.sqrt(Vectors.dot(effect, effect));
    for (int earlier = 0; earlier < effects.size(); earlier++) {
      double shared = Vectors.dot(effect, effects.get(earlier));
      Vectors.addMultiple(effect, -shared, effects.get(earlier));
      Vectors.addMultiple(direction, -shared, directions.get(earlier));
    }
    double own = Math.sqrt(Vectors.dot(effect, effect));
    if (!(own > independent * whole)) {
      return false;
    }
    Vectors.scale(effect, 1 / own);
    Vectors.scale(direction, 1 / own);
    effects.add(effect);
    directions.add(direction);
    return true;
  }

  /** Returns a start plus the combination whose effect is nearest to a target. */
  double[] addBest(double[] start, double[] target) {
    double[] best = start.clone();
    for (int k = 0; k < effects.size(); k++) {
      Vectors.addMultiple(best, Vectors.dot(effects.get(k), target), directions.get(k));
    }
    return best;
  }
}
