package org.resfas.internal.runner.minimize;

import static org.resfas.internal.runner.minimize.Algebra.dot;
import static org.resfas.internal.runner.minimize.Algebra.plus;
import static org.resfas.internal.runner.minimize.Algebra.vector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The limited-memory BFGS approximation of a Hessian, from the last steps s and the changes y of
 * the gradient. It is kept unrolled (Nocedal and Wright, Numerical Optimization, 2006, section
 * 7.2):
 *
 * <pre>
 * B = theta I + sum over k of (y_k y_k^T / (s_k . y_k) - B_k s_k (B_k s_k)^T / (s_k . B_k s_k))
 * </pre>
 */
final class BfgsMatrix {
  private record Pair(double[] s, double[] y) {}

  /** The term weight v v^T. */
  private record Term(double weight, double[] v) {}

  private final int memory;
  private final Deque<Pair> pairs = new ArrayDeque<>();
  private final List<Term> terms = new ArrayList<>();
  private double theta = 1;

  BfgsMatrix(int memory) {
    this.memory = memory;
  }

  boolean isEmpty() {
    return pairs.isEmpty();
  }

  /** Makes it a multiple of the identity. */
  void reset(double multiple) {
    pairs.clear();
    terms.clear();
    theta = multiple;
  }

  /** Takes in a step, unless the function curves downwards along it. */
  void update(double[] s, double[] y) {
    if (!(dot(s, y) > 1e-10 * Math.sqrt(dot(s, s) * dot(y, y)))) {
      return;
    }
    if (pairs.size() == memory) {
      pairs.removeFirst();
    }
    pairs.addLast(new Pair(s, y));
    theta = dot(y, y) / dot(s, y);
    terms.clear();
    for (Pair pair : pairs) {
      double[] bs = times(pair.s);
      terms.add(new Term(-1 / dot(pair.s, bs), bs));
      terms.add(new Term(1 / dot(pair.s, pair.y), pair.y));
    }
  }

  double[] times(double[] v) {
    double[] product = vector(v.length, i -> theta * v[i]);
    for (Term term : terms) {
      product = plus(product, term.weight * dot(term.v, v), term.v);
    }
    return product;
  }
}
