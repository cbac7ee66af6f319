package org.resfas.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Problem;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.sparse.Groups;

/**
 * What fixes the level of the pressure: faces, held wells and accumulation. They also bound it, by
 * the maximum principle. A region that has none is closed, and takes its level from the datum.
 */
public final class Anchors {
  /** Bounds are widened by this share of their distance, so that they rarely touch an iterate. */
  private static final double MARGIN = 0.05;

  private final Equation equation;
  private final Network network;
  private final Problem problem;
  private final Components connected;
  private final List<int[]> closed = new ArrayList<>();
  private final int datumNode;
  private Range given = Range.EMPTY;
  private Range bounds = Range.ALL;
  private double datum;

  public Anchors(Equation equation, Problem problem) {
    this.equation = equation;
    this.problem = problem;
    network = equation.network;
    boolean anyClosed = false;
    for (int e = 0; problem.hasMobilities() && !anyClosed && e < network.firstPerforation; e++) {
      anyClosed = !equation.fluxes.isOpen(e);
    }
    connected =
        anyClosed
            ? Components.of(network.graph, network.firstPerforation, equation.fluxes::isOpen)
            : network.components;
    datumNode =
        problem.datumCell().isPresent() ? network.nodeOf[problem.datumCell().getAsInt()] : -1;
  }

  /**
   * Finds the anchors under the wells' present modes. Where a closed region's sources do not
   * balance, a well goes to its limit; if there is none, the imbalance is returned, in words.
   */
  public Optional<String> survey(
      double[] p, Wells wells, DoubleUnaryOperator potential, double tolerance) {
    datum = potential.applyAsDouble(problem.datumPressure());
    findClosedRegions(p);
    for (int[] region : closed) {
      double surplus = 0;
      double squares = 0;
      double size = 0;
      for (int node : region) {
        surplus += equation.sources[node];
        squares += equation.sources[node] * equation.sources[node];
        size += Math.abs(equation.sources[node]);
      }
      if (Math.abs(surplus) > tolerance * Math.sqrt(squares) / 2 + 16 * Math.ulp(size)) {
        return wells.relieve(p, surplus, node -> Arrays.binarySearch(region, node) >= 0)
            ? survey(p, wells, potential, tolerance)
            : Optional.of(describe(region, surplus));
      }
    }
    bounds = closed.isEmpty() && !problem.hasHeads() ? maximumPrinciple() : Range.ALL;
    return Optional.empty();
  }

  /** Returns the range of the given pressures, the datum's included where it counts. */
  public Range given() {
    return given;
  }

  /** Moves p within its bounds, and each closed region to its level. Returns whether p changed. */
  public boolean confine(double[] p) {
    for (int[] region : closed) {
      double shift = datum - level(region, p);
      for (int node : region) {
        p[node] += shift;
      }
    }
    return (!bounds.equals(Range.ALL)
            && equation.team.max(p.length, (from, to) -> clamp(p, from, to)) > 0)
        || !closed.isEmpty();
  }

  /** Makes a Jacobian regular on the closed regions. */
  public void ground(Jacobian jacobian) {
    for (int[] region : closed) {
      int strongest = region[0];
      for (int node : region) {
        strongest =
            jacobian.conductances[node] > jacobian.conductances[strongest] ? node : strongest;
      }
      jacobian.ground(strongest);
    }
  }

  private void findClosedRegions(double[] p) {
    Graph graph = network.graph;
    int[] part = connected.labels();
    int[] parents = Components.singletons(connected.count());
    boolean[] anchored = new boolean[connected.count()];
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int e = network.firstPerforation; e < graph.edgeCount(); e++) {
      if (!equation.fluxes.isOpen(e)) {
        continue;
      } else if (graph.head(e) >= 0 && !equation.held.get(graph.head(e))) {
        Components.join(parents, part[graph.tail(e)], part[graph.head(e)]);
        continue;
      }
      anchored[part[graph.tail(e)]] = true;
      low = Math.min(low, equation.fluxes.headPressure(p, e));
      high = Math.max(high, equation.fluxes.headPressure(p, e));
    }
    equation.held.stream().forEach(node -> anchored[part[node]] = true);
    for (int cell = 0; equation.storage.isPresent() && cell < network.grid.cellCount(); cell++) {
      int node = network.nodeOf[cell];
      double previous = problem.previousPressure(cell);
      anchored[part[node]] = anchored[part[node]] || equation.storage.capacity(node, previous) > 0;
      low = previous < low ? previous : low;
      high = previous > high ? previous : high;
    }
    collectClosed(Components.of(parents), anchored);
    given =
        closed.isEmpty() && low <= high
            ? new Range(low, high)
            : new Range(low, high).join(new Range(datum, datum));
  }

  private void collectClosed(Components regions, boolean[] anchoredParts) {
    boolean[] anchored = new boolean[regions.count()];
    for (int part = 0; part < anchoredParts.length; part++) {
      anchored[regions.labels()[part]] |= anchoredParts[part];
    }
    closed.clear();
    boolean all = true;
    for (boolean one : anchored) {
      all &= one;
    }
    if (all) {
      return;
    }
    int[] keys = new int[network.size()];
    for (int node = 0; node < keys.length; node++) {
      int region = regions.labels()[connected.labels()[node]];
      keys[node] = anchored[region] ? -1 : region;
    }
    Groups members = Groups.byKey(keys, regions.count());
    for (int region = 0; region < anchored.length; region++) {
      if (!anchored[region]) {
        closed.add(members.get(region));
      }
    }
  }

  /** Without sinks no pressure lies below all given ones, and without sources none above. */
  private Range maximumPrinciple() {
    Range sources = Range.of(equation.team, equation.sources);
    double margin = MARGIN * given.width();
    return new Range(
        sources.low() < 0 ? Double.NEGATIVE_INFINITY : given.low() - margin,
        sources.high() > 0 ? Double.POSITIVE_INFINITY : given.high() + margin);
  }

  private double clamp(double[] p, int from, int to) {
    double low = bounds.low();
    double high = bounds.high();
    double moved = 0;
    for (int i = from; i < to; i++) {
      if ((p[i] < low || p[i] > high) && !equation.held.get(i)) {
        p[i] = bounds.clamp(p[i]);
        moved = 1;
      }
    }
    return moved;
  }

  private double level(int[] region, double[] p) {
    if (Arrays.binarySearch(region, datumNode) >= 0) {
      return p[datumNode];
    }
    double sum = 0;
    int cells = 0;
    for (int node : region) {
      sum += network.isCell(node) ? p[node] - datum : 0;
      cells += network.isCell(node) ? 1 : 0;
    }
    return cells == 0 ? datum : datum + sum / cells;
  }

  private String describe(int[] region, double surplus) {
    int item = Arrays.stream(region).map(node -> network.itemOf[node]).min().orElseThrow();
    int cells = network.grid.cellCount();
    String where =
        item < cells
            ? "the closed region around cell " + item
            : "well " + (item - cells) + ", which has no open perforation,";
    return String.format(
        Locale.ROOT, "the sources of %s have an imbalance of %.6g", where, surplus);
  }
}
