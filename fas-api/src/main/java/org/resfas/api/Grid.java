package org.resfas.api;

import java.util.ArrayList;
import java.util.List;

/**
 * The part of a model that never changes: cells, and what joins them to each other, to the boundary
 * and to wells. There is no geometry, so any unstructured grid fits. Immutable.
 */
public final class Grid {
  private final int cellCount;
  private final Links connections;
  private final Links pressureFaces;
  private final Links fluxFaces;
  private final Links perforations;
  private final int[] firstPerforations;

  private Grid(Builder builder) {
    cellCount = builder.cellCount;
    connections = builder.connections.trimmedCopy();
    pressureFaces = builder.pressureFaces.trimmedCopy();
    fluxFaces = builder.fluxFaces.trimmedCopy();
    perforations = builder.perforations.trimmedCopy();
    firstPerforations = builder.firstPerforations.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Starts a grid of at least one cell. */
  public static Builder builder(int cellCount) {
    return new Builder(cellCount);
  }

  /** Returns the number of cells. */
  public int cellCount() {
    return cellCount;
  }

  /** Returns the number of connections between cells. */
  public int connectionCount() {
    return connections.size();
  }

  /** Returns the cell that a connection's positive flux leaves. */
  public int cellA(int connection) {
    return connections.cell(connection, 0);
  }

  /** Returns the cell that a connection's positive flux enters. */
  public int cellB(int connection) {
    return connections.cell(connection, 1);
  }

  /** Returns the half transmissibility on the side of {@link #cellA}. */
  public double halfTransmissibilityA(int connection) {
    return connections.conductance(connection, 0);
  }

  /** Returns the half transmissibility on the side of {@link #cellB}. */
  public double halfTransmissibilityB(int connection) {
    return connections.conductance(connection, 1);
  }

  /** Returns the number of boundary faces with a given pressure. */
  public int pressureFaceCount() {
    return pressureFaces.size();
  }

  /** Returns the cell inside a pressure face. */
  public int pressureFaceCell(int face) {
    return pressureFaces.cell(face, 0);
  }

  /** Returns the half transmissibility between a pressure face and its cell. */
  public double pressureFaceTransmissibility(int face) {
    return pressureFaces.conductance(face, 0);
  }

  /** Returns the number of boundary faces with a given flux. */
  public int fluxFaceCount() {
    return fluxFaces.size();
  }

  /** Returns the cell inside a flux face. */
  public int fluxFaceCell(int face) {
    return fluxFaces.cell(face, 0);
  }

  /** Returns the number of wells. */
  public int wellCount() {
    return firstPerforations.length - 1;
  }

  /** Returns the number of perforations, which are numbered through all wells in turn. */
  public int perforationCount() {
    return perforations.size();
  }

  /** Returns a well's first perforation. Its last is {@code firstPerforation(well + 1) - 1}. */
  public int firstPerforation(int well) {
    return firstPerforations[well];
  }

  /** Returns the cell of a perforation. */
  public int perforationCell(int perforation) {
    return perforations.cell(perforation, 0);
  }

  /** Returns the well index of a perforation: its transmissibility. */
  public double wellIndex(int perforation) {
    return perforations.conductance(perforation, 0);
  }

  /** Collects a grid. Each {@code add} returns the number of what it added. Not thread-safe. */
  public static final class Builder {
    private final int cellCount;
    private final Links connections = new Links(2);
    private final Links pressureFaces = new Links(1);
    private final Links fluxFaces = new Links(1);
    private final Links perforations = new Links(1);
    private final List<Integer> firstPerforations = new ArrayList<>(List.of(0));

    private Builder(int cellCount) {
      if (cellCount < 1) {
        throw new IllegalArgumentException("a grid needs at least one cell, but has " + cellCount);
      }
      this.cellCount = cellCount;
    }

    /**
     * Joins two cells by their half transmissibilities. A zero closes the connection; several
     * connections between one pair act in parallel.
     */
    public int addConnection(int cellA, int cellB, double halfA, double halfB) {
      int index = connections.size();
      Require.inRange(cellA, cellCount, "cell", "connection", index);
      Require.inRange(cellB, cellCount, "cell", "connection", index);
      if (cellA == cellB) {
        throw Require.refusal("connection", index, "joins cell " + cellA + " to itself");
      }
      Require.nonNegative(halfA, "half transmissibility", "connection", index);
      Require.nonNegative(halfB, "half transmissibility", "connection", index);
      connections.set(connections.addRow(), 0, cellA, halfA);
      connections.set(index, 1, cellB, halfB);
      return index;
    }

    /** Joins two cells by their whole transmissibility; each gets half of the resistance. */
    public int addConnection(int cellA, int cellB, double transmissibility) {
      Require.nonNegative(transmissibility, "transmissibility", "connection", connections.size());
      return addConnection(cellA, cellB, 2 * transmissibility, 2 * transmissibility);
    }

    /**
     * Adds one connection for each entry of the arrays, and returns the number of the first. If one
     * is refused, none is added.
     */
    public int addConnections(int[] cellsA, int[] cellsB, double[] halvesA, double[] halvesB) {
      Require.length(cellsB.length, cellsA.length, "cell b", "connection");
      Require.length(halvesA.length, cellsA.length, "half transmissibility a", "connection");
      Require.length(halvesB.length, cellsA.length, "half transmissibility b", "connection");
      return connections.addAll(
          cellsA.length, i -> addConnection(cellsA[i], cellsB[i], halvesA[i], halvesB[i]));
    }

    /**
     * As {@link #addConnections(int[], int[], double[], double[])}, by whole transmissibilities.
     */
    public int addConnections(int[] cellsA, int[] cellsB, double[] transmissibilities) {
      Require.length(cellsB.length, cellsA.length, "cell b", "connection");
      Require.length(transmissibilities.length, cellsA.length, "transmissibility", "connection");
      return connections.addAll(
          cellsA.length, i -> addConnection(cellsA[i], cellsB[i], transmissibilities[i]));
    }

    /** Adds a Dirichlet face; see {@link Problem#withBoundaryPressures}. */
    public int addPressureFace(int cell, double halfTransmissibility) {
      int index = pressureFaces.size();
      Require.inRange(cell, cellCount, "cell", "pressure face", index);
      Require.nonNegative(halfTransmissibility, "half transmissibility", "pressure face", index);
      return pressureFaces.add(cell, halfTransmissibility);
    }

    /** Adds pressure faces as {@link #addConnections(int[], int[], double[])} adds connections. */
    public int addPressureFaces(int[] cells, double[] halfTransmissibilities) {
      Require.length(
          halfTransmissibilities.length, cells.length, "half transmissibility", "pressure face");
      return pressureFaces.addAll(
          cells.length, i -> addPressureFace(cells[i], halfTransmissibilities[i]));
    }

    /** Adds a face of given flux; see {@link Problem#withBoundaryInflows}. */
    public int addFluxFace(int cell) {
      Require.inRange(cell, cellCount, "cell", "flux face", fluxFaces.size());
      return fluxFaces.add(cell, 0);
    }

    /** Adds a well, perforated in the given cells; see {@link Problem#withWellControl}. */
    public int addWell(int[] cells, double[] wellIndices) {
      int well = firstPerforations.size() - 1;
      if (cells.length == 0) {
        throw Require.refusal("well", well, "has no perforation");
      }
      Require.length(wellIndices.length, cells.length, "well " + well + ": well index", "cell");
      for (int i = 0; i < cells.length; i++) {
        Require.inRange(cells[i], cellCount, "cell", "well", well);
        Require.nonNegative(wellIndices[i], "well index in cell " + cells[i], "well", well);
      }
      for (int i = 0; i < cells.length; i++) {
        perforations.add(cells[i], wellIndices[i]);
      }
      firstPerforations.add(perforations.size());
      return well;
    }

    /** Returns the grid as it stands. */
    public Grid build() {
      return new Grid(this);
    }
  }
}
