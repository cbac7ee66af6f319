package org.resfas.internal.transport;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Shares the loops of a flood among threads. Each owns a run of consecutive cells, its subdomain.
 * What touches two subdomains has one more owner, whose turn comes when the others are done. So
 * results depend on the number of subdomains, but not on timing.
 *
 * <p>Loops go in short tiles, since the JIT compiles a method sooner if it is called often.
 */
public final class Subdomains {
  /** A loop over some cells or faces. */
  public interface Loop {
    void run(int from, int to);
  }

  /** One that also updates some sums or maxima, which start from zero. */
  public interface Reduction {
    void run(int from, int to, double[] values);
  }

  /** The values of a reduction, by owner. */
  public record Partials(double[][] values) {
    public double sum(int index) {
      double sum = 0;
      for (double[] ofOwner : values) {
        sum += ofOwner[index];
      }
      return sum;
    }

    public double max(int index) {
      double max = 0;
      for (double[] ofOwner : values) {
        max = Math.max(max, ofOwner[index]);
      }
      return max;
    }
  }

  private static final int TILE = 256;

  /** The number of subdomains, which also stands for the last owner. */
  final int count;

  /** By cell: its subdomain, or the last owner if it has a neighbour in another. */
  final int[] owners;

  /** By owner, and one more: how many cells the earlier owners have. */
  final int[] starts;

  public final Adjacency faces;

  private final int cellsInEach;

  /** By owner: the first face of each of its tiles. */
  private final int[][] faceTiles;

  public Subdomains(Adjacency faces, int count) {
    this.faces = faces;
    this.count = count;
    cellsInEach = (faces.cellCount() + count - 1) / count;
    owners = new int[faces.cellCount()];
    for (int cell = 0; cell < owners.length; cell++) {
      owners[cell] = cell / cellsInEach;
    }
    int[] tileOwners = new int[(faces.count() + TILE - 1) / TILE];
    for (int face = 0; face < faces.count() && count > 1; face++) {
      int ofA = faces.cellA[face] / cellsInEach;
      int ofB = faces.cellB[face] / cellsInEach;
      if (ofA != ofB) {
        owners[faces.cellA[face]] = count;
        owners[faces.cellB[face]] = count;
      }
      boolean inside = ofA == ofB && (face % TILE == 0 || tileOwners[face / TILE] == ofA);
      tileOwners[face / TILE] = inside ? ofA : count;
    }
    starts = new int[count + 2];
    for (int owner : owners) {
      starts[owner + 1]++;
    }
    faceTiles = new int[count + 1][];
    for (int owner = 0; owner <= count; owner++) {
      starts[owner + 1] += starts[owner];
      faceTiles[owner] = tilesOf(owner, tileOwners);
    }
  }

  void forOwners(IntConsumer task) {
    if (count == 1) {
      task.accept(0);
    } else {
      IntStream.range(0, count).parallel().forEach(task);
    }
    task.accept(count);
  }

  /** Runs a loop that writes only to its own cells. */
  public void forCells(Loop loop) {
    reduceCells(0, (from, to, values) -> loop.run(from, to));
  }

  /** Runs a loop that may write to both cells of each face. */
  public void forFaces(Loop loop) {
    reduceFaces(0, (from, to, values) -> loop.run(from, to));
  }

  public Partials reduceCells(int size, Reduction loop) {
    double[][] values = new double[count + 1][size];
    forOwners(
        owner -> {
          int end = Math.min(faces.cellCount(), (owner + 1) * cellsInEach);
          for (int from = owner * cellsInEach; from < end; from += TILE) {
            loop.run(from, Math.min(end, from + TILE), values[owner]);
          }
        });
    return new Partials(values);
  }

  public Partials reduceFaces(int size, Reduction loop) {
    double[][] values = new double[count + 1][size];
    forOwners(
        owner -> {
          for (int from : faceTiles[owner]) {
            loop.run(from, Math.min(faces.count(), from + TILE), values[owner]);
          }
        });
    return new Partials(values);
  }

  private static int[] tilesOf(int owner, int[] tileOwners) {
    return IntStream.range(0, tileOwners.length)
        .filter(tile -> tileOwners[tile] == owner)
        .map(tile -> TILE * tile)
        .toArray();
  }
}
