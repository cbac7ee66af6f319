package org.resfas.internal.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.graph.Components;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.stopping.Interval;

/**
 * The regions whose level of pressure no two-way face or held well fixes. If such a region has no
 * drain and no accumulation either, it is <em>closed</em>: it adds to the null space, and takes its
 * level from the datum. Otherwise it <em>yields</em>, and its level is that at which it balances.
 */
public final class NullSpace {
  /** What holds a region's level, from the weakest up. */
  private enum Anchor {
    NONE,
    YIELDING,
    FIRM
  }

  /** The rows of a closed region, in rising order, and the shifts that its wells allow. */
  private record Closed(int[] rows, List<Supplier<Interval>> rooms) {}

  private final Discretization discretization;
  private final GridLayout layout;
  private final Grid grid;
  private final Problem problem;
  private final Wells wells;
  private final Components connected;
  private final int datumRow;

  /** By connected part: what holds it, wells aside. */
  private final Anchor[] anchors;

  private final Interval facePressures;
  private final Interval previousPressures;
  private final List<Closed> closed = new ArrayList<>();
  private final List<int[]> yielding = new ArrayList<>();
  private double datum;

  public NullSpace(Discretization discretization, Problem problem, Wells wells) {
    this.discretization = discretization;
    this.problem = problem;
    this.wells = wells;
    layout = discretization.layout;
    grid = layout.grid;
    ImmobileCells immobile = discretization.immobile;
    boolean anyClosed =
        problem.hasMobilities()
            && !discretization.team.all(grid.connectionCount(), immobile::areOpen);
    connected = anyClosed ? layout.componentsUnder(immobile::isOpen) : layout.components;
    datumRow = problem.datumCell().isPresent() ? layout.rowOf[problem.datumCell().getAsInt()] : -1;
    anchors = new Anchor[connected.count()];
    Arrays.fill(anchors, Anchor.NONE);
    facePressures = anchorAtFaces();
    previousPressures = discretization.storage.isPresent() ? anchorInStorage() : Interval.EMPTY;
  }

  /**
   * Finds the regions under the wells' present modes.
   *
   * @return the range of the given pressures, the datum's included where it counts
   */
  public Interval find(DoubleUnaryOperator potential) {
    datum = potential.applyAsDouble(problem.datumPressure());
    int[] parents = Components.singletons(connected.count());
    Anchor[] byPart = anchors.clone();
    Interval given =
        facePressures.map(potential).join(previousPressures).join(anchorAtWells(byPart, parents));
    collect(Components.of(parents), byPart);
    discretization.operator.setFloatingRegions(
        Stream.concat(closed.stream().map(Closed::rows), yielding.stream()).toList());
    return closed.isEmpty() && !given.isEmpty() ? given : given.join(new Interval(datum, datum));
  }

  /** Returns whether no region is closed. */
  public boolean isEmpty() {
    return closed.isEmpty();
  }

  /** Returns the rows of each closed region, in rising order. */
  public List<int[]> closedRegions() {
    return closed.stream().map(Closed::rows).toList();
  }

  /** Returns the rows of each region that yields, in rising order. */
  public List<int[]> yieldingRegions() {
    return yielding;
  }

  /** Returns the first closed region whose sources do not balance to a relative tolerance. */
  public Optional<Imbalance> imbalance(double tolerance) {
    double[] sources = discretization.equation.b();
    for (Closed region : closed) {
      double surplus = 0;
      double squares = 0;
      double size = 0;
      for (int row : region.rows) {
        surplus += sources[row];
        squares += sources[row] * sources[row];
        size += Math.abs(sources[row]);
      }
      if (Math.abs(surplus) > tolerance * Math.sqrt(squares) / 2 + 16 * Math.ulp(size)) {
        return Optional.of(new Imbalance(region.rows, surplus));
      }
    }
    return Optional.empty();
  }

  /** A region that gains fluid at every level of its pressure, or loses it. */
  public record Imbalance(int[] rows, double surplus) {}

  public String describe(Imbalance imbalance) {
    int node = Arrays.stream(imbalance.rows).map(row -> layout.nodeOf[row]).min().orElseThrow();
    String where =
        node < grid.cellCount()
            ? "the closed region around cell " + node
            : "well " + (node - grid.cellCount()) + ", which has no open perforation,";
    return String.format(
        Locale.ROOT, "the sources of %s have an imbalance of %.6g", where, imbalance.surplus);
  }

  /** Moves each closed region to its level. */
  public void shiftToDatum(Equation equation) {
    for (Closed region : closed) {
      double[] p = equation.editX();
      double shift = shift(region, p);
      for (int row : region.rows) {
        p[row] += shift;
      }
    }
  }

  /**
   * Adds to a step the multiple of each closed region's null vector that keeps the region's level.
   *
   * @param nullVector gives that of all regions at once, from one that is 1 on them
   */
  public void keepLevel(double[] step, UnaryOperator<double[]> nullVector) {
    double[] ones = new double[step.length];
    closed.forEach(region -> Arrays.stream(region.rows).forEach(row -> ones[row] = 1));
    double[] z = nullVector.apply(ones);
    for (Closed region : closed) {
      double share = level(region.rows, step, 0) / level(region.rows, z, 0);
      for (int i = 0; Double.isFinite(share) && i < region.rows.length; i++) {
        step[region.rows[i]] -= share * z[region.rows[i]];
      }
    }
  }

  /** The datum counts as far as the wells' limits allow. Where they conflict, wells will switch. */
  private double shift(Closed region, double[] p) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (Supplier<Interval> room : region.rooms) {
      low = Math.max(low, room.get().low());
      high = Math.min(high, room.get().high());
    }
    return low > high
        ? new Interval(high, low).clamp(0)
        : new Interval(low, high).clamp(-level(region.rows, p, datum));
  }

  private Interval anchorAtFaces() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      int cell = grid.pressureFaceCell(face);
      if (layout.isUsed(layout.firstFace + face)
          && problem.mobility(cell) * problem.boundaryMobility(face) > 0) {
        raise(
            anchors,
            connected.labels()[cell],
            problem.isDrain(face) ? Anchor.YIELDING : Anchor.FIRM);
        double pressure = problem.boundaryPressure(face);
        low = pressure < low ? pressure : low;
        high = pressure > high ? pressure : high;
      }
    }
    return new Interval(low, high);
  }

  private Interval anchorInStorage() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int part = connected.labels()[cell];
      double previous = problem.previousPressure(cell);
      if (anchors[part] == Anchor.NONE && discretization.storage.responds(cell, previous)) {
        anchors[part] = Anchor.YIELDING;
      }
      low = previous < low ? previous : low;
      high = previous > high ? previous : high;
    }
    return new Interval(low, high);
  }

  /** A held well anchors its cells, and any other well joins them. */
  private Interval anchorAtWells(Anchor[] byPart, int[] parents) {
    Interval given = Interval.EMPTY;
    int[] part = connected.labels();
    for (WellState well : wells.all()) {
      int own = part[grid.cellCount() + well.number];
      raise(byPart, own, well.isHeld() ? Anchor.FIRM : Anchor.NONE);
      for (int p = grid.firstPerforation(well.number);
          p < grid.firstPerforation(well.number + 1);
          p++) {
        if (well.isOpen(p)) {
          Components.join(parents, part[grid.perforationCell(p)], own);
          given = well.isHeld() ? given.join(new Interval(well.limit, well.limit)) : given;
        }
      }
    }
    return given;
  }

  private void collect(Components joined, Anchor[] byPart) {
    Anchor[] byRegion = new Anchor[joined.count()];
    Arrays.fill(byRegion, Anchor.NONE);
    for (int part = 0; part < byPart.length; part++) {
      raise(byRegion, joined.labels()[part], byPart[part]);
    }
    closed.clear();
    yielding.clear();
    if (Arrays.stream(byRegion).allMatch(anchor -> anchor == Anchor.FIRM)) {
      return;
    }
    int[] keys = new int[layout.rowCount()];
    for (int row = 0; row < keys.length; row++) {
      int node = layout.nodeOf[row];
      int region = node < 0 ? -1 : joined.labels()[connected.labels()[node]];
      keys[row] = region < 0 || byRegion[region] == Anchor.FIRM ? -1 : region;
    }
    IndexGroups members = IndexGroups.byKey(keys, joined.count());
    Map<Integer, List<Supplier<Interval>>> rooms = rooms(keys);
    for (int region = 0; region < byRegion.length; region++) {
      if (byRegion[region] == Anchor.NONE) {
        closed.add(new Closed(members.get(region), rooms.getOrDefault(region, List.of())));
      } else if (byRegion[region] == Anchor.YIELDING) {
        yielding.add(members.get(region));
      }
    }
  }

  /** Returns what the limits and the closed valves of wells allow, by the region of each row. */
  private Map<Integer, List<Supplier<Interval>>> rooms(int[] regionOf) {
    Map<Integer, List<Supplier<Interval>>> rooms = new TreeMap<>();
    for (WellState well : wells.all()) {
      rooms.computeIfAbsent(regionOf[well.row], region -> new ArrayList<>()).add(well::room);
      for (int p : well.closedPerforations().toArray()) {
        int own = regionOf[layout.rowOf[grid.perforationCell(p)]];
        if (own != regionOf[well.row]) {
          rooms.computeIfAbsent(own, region -> new ArrayList<>()).add(() -> well.room(p));
        }
      }
    }
    return rooms;
  }

  private static void raise(Anchor[] anchors, int index, Anchor anchor) {
    anchors[index] = anchor.compareTo(anchors[index]) > 0 ? anchor : anchors[index];
  }

  /** Returns how far the datum cell's value, or else the mean over cells, lies above a base. */
  private double level(int[] region, double[] values, double base) {
    if (Arrays.binarySearch(region, datumRow) >= 0) {
      return values[datumRow] - base;
    }
    double sum = 0;
    int cells = 0;
    for (int row : region) {
      sum += layout.isCell(row) ? values[row] - base : 0;
      cells += layout.isCell(row) ? 1 : 0;
    }
    return cells == 0 ? 0 : sum / cells;
  }
}
