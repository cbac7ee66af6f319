package org.resfas.internal.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.sparse.Groups;

/**
 * The closed regions: those whose level of pressure no face, held well or accumulation fixes. Each
 * adds a constant to the null space, and takes its level from the datum instead.
 */
public final class NullSpace {
  private final Discretization discretization;
  private final GridLayout layout;
  private final Grid grid;
  private final Problem problem;
  private final Components connected;
  private final int datumRow;

  /** The rows of each closed region, in rising order. */
  private final List<int[]> regions = new ArrayList<>();

  private double datum;

  public NullSpace(Discretization discretization, Problem problem) {
    this.discretization = discretization;
    this.problem = problem;
    layout = discretization.layout;
    grid = layout.grid;
    boolean anyClosed = false;
    for (int c = 0; problem.hasMobilities() && !anyClosed && c < grid.connectionCount(); c++) {
      anyClosed = !EdgeLoader.isOpen(problem, c);
    }
    connected =
        anyClosed
            ? Components.of(grid, c -> layout.isUsed(c) && EdgeLoader.isOpen(problem, c))
            : layout.components;
    datumRow = problem.datumCell().isPresent() ? layout.rowOf[problem.datumCell().getAsInt()] : -1;
  }

  /**
   * Finds the closed regions under the wells' present modes.
   *
   * @return the range of the given pressures, the datum's included where it counts
   */
  public Interval find(DoubleUnaryOperator potential) {
    datum = potential.applyAsDouble(problem.datumPressure());
    int[] parents = Components.singletons(connected.count());
    boolean[] anchored = new boolean[connected.count()];
    Interval given = anchorAtFaces(anchored).map(potential).join(anchorAtWells(anchored, parents));
    if (discretization.storage.isPresent()) {
      given = given.join(anchorInStorage(anchored));
    }
    collect(Components.of(parents), anchored);
    discretization.operator.setClosedRegions(regions);
    return regions.isEmpty() && !given.isEmpty() ? given : given.join(new Interval(datum, datum));
  }

  public boolean isEmpty() {
    return regions.isEmpty();
  }

  /** Returns the first closed region whose sources do not balance to a relative tolerance. */
  public Optional<Imbalance> imbalance(double tolerance) {
    double[] sources = discretization.equation.b();
    for (int[] region : regions) {
      double surplus = 0;
      double squares = 0;
      double size = 0;
      for (int row : region) {
        surplus += sources[row];
        squares += sources[row] * sources[row];
        size += Math.abs(sources[row]);
      }
      if (Math.abs(surplus) > tolerance * Math.sqrt(squares) / 2 + 16 * Math.ulp(size)) {
        return Optional.of(new Imbalance(region, surplus, describe(region, surplus)));
      }
    }
    return Optional.empty();
  }

  /** A closed region whose sources add up to a surplus. */
  public record Imbalance(int[] rows, double surplus, String description) {}

  /** Moves each closed region to its level. */
  public void shiftToDatum(Equation equation) {
    for (int[] region : regions) {
      double[] p = equation.editX();
      double shift = datum - level(region, p);
      for (int row : region) {
        p[row] += shift;
      }
    }
  }

  private Interval anchorAtFaces(boolean[] anchored) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      int cell = grid.pressureFaceCell(face);
      if (layout.isUsed(layout.firstFace + face) && problem.mobility(cell) > 0) {
        anchored[connected.labels()[cell]] = true;
        double pressure = problem.boundaryPressure(face);
        low = pressure < low ? pressure : low;
        high = pressure > high ? pressure : high;
      }
    }
    return new Interval(low, high);
  }

  /** A held well anchors its cells, and any other well joins them. */
  private Interval anchorAtWells(boolean[] anchored, int[] parents) {
    Interval given = Interval.EMPTY;
    int[] part = connected.labels();
    for (int well = 0; well < grid.wellCount(); well++) {
      boolean held = discretization.operator.held()[layout.wellRow(well)];
      double pressure = discretization.equation.x()[layout.wellRow(well)];
      anchored[part[grid.cellCount() + well]] |= held;
      for (int p = grid.firstPerforation(well); p < grid.firstPerforation(well + 1); p++) {
        int cell = grid.perforationCell(p);
        if (layout.isUsed(layout.firstPerforation + p)
            && problem.mobility(cell) * EdgeLoader.opening(problem, well, p) > 0) {
          Components.join(parents, part[cell], part[grid.cellCount() + well]);
          given = held ? given.join(new Interval(pressure, pressure)) : given;
        }
      }
    }
    return given;
  }

  private Interval anchorInStorage(boolean[] anchored) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int part = connected.labels()[cell];
      double previous = problem.previousPressure(cell);
      anchored[part] =
          anchored[part] || discretization.storage.capacity(layout.rowOf[cell], previous) > 0;
      low = previous < low ? previous : low;
      high = previous > high ? previous : high;
    }
    return new Interval(low, high);
  }

  private void collect(Components joined, boolean[] anchoredParts) {
    boolean[] anchored = new boolean[joined.count()];
    for (int part = 0; part < anchoredParts.length; part++) {
      anchored[joined.labels()[part]] |= anchoredParts[part];
    }
    regions.clear();
    if (IntStream.range(0, anchored.length).allMatch(region -> anchored[region])) {
      return;
    }
    int[] keys = new int[layout.rowCount()];
    for (int row = 0; row < keys.length; row++) {
      int node = layout.nodeOf[row];
      int region = node < 0 ? -1 : joined.labels()[connected.labels()[node]];
      keys[row] = region < 0 || anchored[region] ? -1 : region;
    }
    Groups members = Groups.byKey(keys, joined.count());
    for (int region = 0; region < anchored.length; region++) {
      if (!anchored[region]) {
        regions.add(members.get(region));
      }
    }
  }

  private double level(int[] region, double[] p) {
    if (Arrays.binarySearch(region, datumRow) >= 0) {
      return p[datumRow];
    }
    double sum = 0;
    int cells = 0;
    for (int row : region) {
      sum += layout.isCell(row) ? p[row] - datum : 0;
      cells += layout.isCell(row) ? 1 : 0;
    }
    return cells == 0 ? datum : datum + sum / cells;
  }

  private String describe(int[] region, double surplus) {
    int node = Arrays.stream(region).map(row -> layout.nodeOf[row]).min().orElseThrow();
    String where =
        node < grid.cellCount()
            ? "the closed region around cell " + node
            : "well " + (node - grid.cellCount()) + ", which has no open perforation,";
    return String.format(
        Locale.ROOT, "the sources of %s have an imbalance of %.6g", where, surplus);
  }
}
