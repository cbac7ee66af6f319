package org.resfas.internal.equation;

/**
 * How the resistance of each edge is shared between its halves.
 *
 * @param resistances by half-edge
 * @param resistivities by node, the factor on its resistances
 * @param upstream whether only the half that a flux comes from counts. The perforations, from
 *     {@code firstPerforation} up to {@code firstFace}, are exempt
 */
public record Shares(
    int[] ends,
    double[] resistances,
    double[] resistivities,
    boolean upstream,
    int firstPerforation,
    int firstFace) {

  public static Shares harmonic(int[] ends, double[] resistances, double[] resistivities) {
    return new Shares(ends, resistances, resistivities, false, 0, 0);
  }

  /** Returns a half-edge's share, for a flux along its edge with the given sign. */
  public double of(int half, double direction) {
    return of(half, ends[half], direction);
  }

  /** As {@link #of(int, double)}, for a caller that knows the half-edge's end. */
  double of(int half, int end, double direction) {
    if (upstream
        && ((half & 1) == 0) != (direction >= 0)
        && (half < 2 * firstPerforation || half >= 2 * firstFace)) {
      return 0;
    }
    return end < 0 ? resistances[half] : resistances[half] * resistivities[end];
  }

  /** Returns an edge's resistance, for a flux with the given sign. */
  public double whole(int edge, double direction) {
    return of(2 * edge, direction) + of(2 * edge + 1, direction);
  }
}
