package org.resfas.internal.spectral;

import java.util.Arrays;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Takes drops of pressure along the half-edges of a two-point level, each counted out of its
 * vertex, to the drives of a dense level's local fluxes: P_sigma' of them, element by element.
 */
public final class DropTransfer {
  private final Coarsening step;
  private final ElementLevel coarse;

  /** For each vertex, its half-edges within its aggregate. */
  private final IndexGroups inner;

  /** For each of those, the place of the other end among the members, and the conductance. */
  private final int[] others;

  private final double[] conductances;

  /** For each side of each aggregate in turn: its half-edges, and the places of their vertices. */
  private final IndexGroups ports;

  private final int[] portPlaces;

  public DropTransfer(Team team, Coarsening step) {
    this.step = step;
    coarse = (ElementLevel) step.coarse();
    int[] ends = step.fine().graph().ends();
    int[] aggregateOf = step.quotient().aggregateOf();
    int[] keys = new int[ends.length];
    Arrays.setAll(
        keys,
        h ->
            ends[h] >= 0 && ends[h ^ 1] >= 0 && aggregateOf[ends[h]] == aggregateOf[ends[h ^ 1]]
                ? ends[h]
                : -1);
    inner = IndexGroups.byKey(team, keys, aggregateOf.length);
    others =
        Arrays.stream(inner.items()).map(h -> step.quotient().placeOf()[ends[h ^ 1]]).toArray();
    conductances =
        Arrays.stream(inner.items()).mapToDouble(h -> step.fine().conductance(h / 2)).toArray();
    ports = ports();
    portPlaces =
        Arrays.stream(ports.items()).map(h -> step.quotient().placeOf()[ends[h]]).toArray();
  }

  /** Overwrites an aggregate's drives, from a place on, with the drops times one of its modes. */
  public void restrict(int aggregate, int mode, double[] drops, double[] drives, int place) {
    IndexGroups members = step.quotient().members();
    int first = members.start()[aggregate];
    double[] loads = new double[members.size(aggregate)];
    double[] weights = mode == 0 ? new double[loads.length] : step.modes()[aggregate][mode - 1];
    if (mode == 0) {
      Arrays.fill(weights, 1);
    }
    for (int i = 0; i < loads.length; i++) {
      int v = members.items()[first + i];
      double load = 0;
      for (int k = inner.start()[v]; k < inner.start()[v + 1]; k++) {
        int half = inner.items()[k];
        load += conductances[k] * (weights[i] * drops[half] - weights[others[k]] * drops[half ^ 1]);
      }
      loads[i] = load;
    }
    double[][] potentials = step.potentials()[aggregate];
    for (int j = 0; j < potentials.length; j++) {
      drives[place + j] = Dense.dot(potentials[j], loads);
    }
    IndexGroups incidence = coarse.graph().incidence();
    int local = place;
    for (int k = incidence.start()[aggregate]; k < incidence.start()[aggregate + 1]; k++) {
      double[][] traces = step.traces()[incidence.items()[k] / 2];
      for (double[] trace : traces) {
        double sum = 0;
        for (int port = 0, at = ports.start()[k]; port < trace.length; port++, at++) {
          sum += trace[port] * weights[portPlaces[at]] * drops[ports.items()[at]];
        }
        drives[local++] += sum;
      }
    }
  }

  private IndexGroups ports() {
    IndexGroups faceHalves = step.quotient().faceHalves();
    int[] sides = coarse.graph().incidence().items();
    return new IndexGroups(
        IndexGroups.offsets(sides.length, k -> faceHalves.size(sides[k] / 2)),
        Arrays.stream(sides)
            .flatMap(side -> Arrays.stream(faceHalves.get(side / 2)).map(half -> half ^ (side & 1)))
            .toArray());
  }
}
