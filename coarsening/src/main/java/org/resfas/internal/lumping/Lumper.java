package org.resfas.internal.lumping;

import java.util.Arrays;
import org.resfas.internal.graph.NeighbourList;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Solves the local problems of aggregates, on one thread. The resistance of an aggregate towards a
 * face is the energy of a unit flux through that face, fed by a source that is spread over the
 * aggregate. A face shares its flux among its edges by their conductance, so an aggregate needs one
 * pass over its own edges and one small elimination, and nothing from its neighbours.
 */
final class Lumper {
  /** A larger aggregate, which only a hub makes, is taken to have no resistance inside. */
  private static final int LARGEST_AGGREGATE = 256;

  /**
   * Two faces may lie close together and far from the aggregate's middle, which no diagonal can
   * say. This limit on the inner resistance, over that of the face's own halves, bounds the
   * overcorrection.
   */
  private static final double MOST_INSIDE = 8;

  private static final int USUAL_FACES = 10;

  private final TwoPointLevel fine;
  private final double[] conductances;
  private final int[] aggregateOf;
  private final IndexGroups members;
  private final int[] placeOf;
  private final double[] weights;
  private final int[] sideOf;
  private final double throughFlow;

  /** The aggregate itself at place 0, and then its faces, with their conductances. */
  private final NeighbourList faces = new NeighbourList();

  /** For each half-edge of the aggregate: its place in the incidence, and its member's column. */
  private int[] incidences = new int[0];

  private int[] columns = new int[0];

  /** By place: the sum of conductance^2 times resistance over the face's halves on this side. */
  private double[] series = new double[0];

  /**
   * One column per member. The first rows are the conductances between members, and then each face
   * has a row of outflows. All of it is zero between aggregates.
   */
  private double[] table = new double[0];

  private final double[] shares = new double[LARGEST_AGGREGATE];
  private final double[] inversePivots = new double[LARGEST_AGGREGATE];

  /** The steps of an elimination, in order: a share of one member's flux goes to a later member. */
  private int[] sources = new int[0];

  private int[] targets = new int[0];
  private double[] multipliers = new double[0];
  private int steps;

  /** For each edge whose tail it meets, it writes the place of that edge's face to sideOf. */
  Lumper(
      TwoPointLevel fine,
      double[] conductances,
      int[] aggregateOf,
      IndexGroups members,
      int[] placeOf,
      double[] weights,
      int[] sideOf,
      double throughFlow) {
    this.fine = fine;
    this.conductances = conductances;
    this.aggregateOf = aggregateOf;
    this.members = members;
    this.placeOf = placeOf;
    this.weights = weights;
    this.sideOf = sideOf;
    this.throughFlow = throughFlow;
  }

  Sides lump(int from, int to) {
    Sides sides = new Sides(to - from, USUAL_FACES * (to - from));
    for (int aggregate = from, side = 0; aggregate < to; aggregate++) {
      int size = members.size(aggregate) > LARGEST_AGGREGATE ? 0 : members.size(aggregate);
      gather(aggregate, size);
      eliminate(size);
      sides = sides.withRoomFor(side + faces.size());
      for (int place = 1; place < faces.size(); place++, side++) {
        sides.neighbours()[side] = faces.key(place);
        sides.conductances()[side] = faces.sum(place);
        sides.resistances()[side] = resistance(place, size);
      }
      sides.start()[aggregate - from + 1] = side;
      Arrays.fill(series, 0, faces.size(), 0);
      Arrays.fill(table, 0, Math.max(1, size * (size + faces.size())), 0);
    }
    return sides;
  }

  /** Finds an aggregate's faces, and fills the table, which has no columns if the size is 0. */
  private void gather(int aggregate, int size) {
    int[] start = fine.graph().incidence().start();
    int[] neighbours = fine.graph().neighbours().items();
    int first = members.start()[aggregate];
    int count = 0;
    double total = 0;
    faces.clear();
    faces.add(aggregate, 0);
    for (int m = first; m < members.start()[aggregate + 1]; m++) {
      int vertex = members.items()[m];
      total += weights[vertex];
      reserveEdges(count, start[vertex + 1] - start[vertex]);
      for (int k = start[vertex]; k < start[vertex + 1]; k++, count++) {
        faces.add(neighbours[k] < 0 ? neighbours[k] : aggregateOf[neighbours[k]], conductances[k]);
        incidences[count] = k;
        columns[count] = size == 0 ? 0 : m - first;
      }
    }
    faces.merge();
    reserveTable(size);
    fillTable(size, count);
    for (int i = 0; i < size; i++) {
      shares[i] = weights[members.items()[first + i]] / total;
    }
  }

  private void fillTable(int size, int count) {
    int[] halves = fine.graph().incidence().items();
    int[] neighbours = fine.graph().neighbours().items();
    for (int i = 0; i < count; i++) {
      int k = incidences[i];
      int place = faces.mergedPlace(1 + i);
      int inside = (place - 1) >> 31;
      int row = (placeOf[Math.max(neighbours[k], 0)] & inside) | ((size + place) & ~inside);
      table[row * size + columns[i]] += conductances[k];
      series[place] += conductances[k] * (conductances[k] * fine.resistances()[halves[k]]);
      if ((halves[k] & 1) == 0) {
        sideOf[halves[k] >> 1] = place;
      }
    }
  }

  private void reserveEdges(int count, int more) {
    faces.reserve(more);
    if (incidences.length < count + more) {
      incidences = Arrays.copyOf(incidences, 2 * (count + more));
      columns = Arrays.copyOf(columns, incidences.length);
    }
  }

  private void reserveTable(int size) {
    int length = size * (size + faces.size()) + 1;
    table = table.length < length ? new double[2 * length] : table;
    series = series.length < faces.size() ? new double[2 * faces.size()] : series;
    if (sources.length < size * size) {
      sources = new int[size * size];
      targets = new int[sources.length];
      multipliers = new double[sources.length];
    }
  }

  /**
   * Eliminates all members but the last. A pivot is the sum of the conductances that remain, so no
   * digits cancel, whatever the contrast.
   */
  private void eliminate(int size) {
    steps = 0;
    for (int k = 0; k < size - 1; k++) {
      int first = steps;
      double pivot = Double.MIN_NORMAL;
      for (int i = k + 1; i < size; i++) {
        double conductance = table[k * size + i];
        sources[steps] = k;
        targets[steps] = i;
        multipliers[steps] = conductance;
        pivot += conductance;
        // Zeros are unpredictable, so arithmetic skips them, and no branch does.
        steps += (int) (-Double.doubleToRawLongBits(conductance) >>> 63);
      }
      inversePivots[k] = 1 / pivot;
      for (int step = first; step < steps; step++) {
        multipliers[step] *= inversePivots[k];
        for (int later = step + 1; later < steps; later++) {
          table[targets[step] * size + targets[later]] += multipliers[step] * multipliers[later];
        }
      }
    }
  }

  private double resistance(int place, int size) {
    double inverse = 1 / faces.sum(place);
    int row = (size + place) * size;
    for (int i = 0; i < size; i++) {
      table[row + i] = table[row + i] * inverse - shares[i];
    }
    for (int step = 0; step < steps; step++) {
      table[row + targets[step]] += multipliers[step] * table[row + sources[step]];
    }
    double energy = 0;
    for (int k = 0; k < size - 1; k++) {
      energy += table[row + k] * table[row + k] * inversePivots[k];
    }
    double own = series[place] * inverse * inverse;
    return own + Math.min(throughFlow * energy, MOST_INSIDE * own);
  }
}
