package org.resfas.internal.grid;

/** The shape of one cell. It is loaded anew for each, so a pass over a grid allocates nothing. */
public final class Hexahedron {
  private final Geometry geometry;
  private final double[] x = new double[8];
  private final double[] y = new double[8];
  private final double[] z = new double[8];
  private int i;
  private int j;

  Hexahedron(Geometry geometry) {
    this.geometry = geometry;
  }

  /** Becomes the cell with an index of the whole grid. */
  public Hexahedron load(int index) {
    int nx = geometry.dimensions().nx();
    int ny = geometry.dimensions().ny();
    return load(index % nx, index / nx % ny, index / nx / ny);
  }

  Hexahedron load(int i, int j, int k) {
    this.i = i;
    this.j = j;
    geometry.depths().fill(i, j, k, z);
    double[] pillars = geometry.pillars();
    for (int corner = 0; corner < 8; corner++) {
      int pillar = geometry.pillar(i, j, corner);
      x[corner] = pillars[pillar] + pillars[pillar + 2] * z[corner];
      y[corner] = pillars[pillar + 1] + pillars[pillar + 3] * z[corner];
    }
    return this;
  }

  /** Returns x, y or depth of corner c, which lies at offsets (c & 1, c & 2, c & 4). */
  public double coordinate(int corner, int axis) {
    return (axis == 0 ? x : axis == 1 ? y : z)[corner];
  }

  /** Returns x, y or depth of the point at a depth on a corner's pillar. */
  public double onPillar(int corner, double depth, int axis) {
    int pillar = geometry.pillar(i, j, corner) + axis;
    return axis == 2 ? depth : geometry.pillars()[pillar] + geometry.pillars()[pillar + 2] * depth;
  }

  double depth(Side side, int n) {
    return z[side.corner(n)];
  }

  /** Returns the depth of the centre. */
  public double depth() {
    return (z[0] + z[1] + z[2] + z[3] + z[4] + z[5] + z[6] + z[7]) / 8;
  }

  /** Returns the width between two opposite faces: level for i and j, upright for k. */
  public double size(int axis) {
    return axis == 2 ? span(z, 2) : Math.hypot(span(x, axis), span(y, axis));
  }

  /** Returns the volume of the trilinear cell. It is negative in a left-handed grid. */
  public double signedVolume() {
    return (triple(7, 1, 6, 0, 7, 2, 3, 0)
            + triple(7, 2, 5, 0, 7, 4, 6, 0)
            + triple(7, 4, 3, 0, 7, 1, 5, 0))
        / 12;
  }

  /** Overwrites a vector with the area vector of a whole face. */
  void area(Side side, double[] area) {
    int a = side.corner(0);
    int b = side.corner(1);
    int c = side.corner(2);
    int d = side.corner(3);
    area[0] = ((y[d] - y[a]) * (z[c] - z[b]) - (z[d] - z[a]) * (y[c] - y[b])) / 2;
    area[1] = ((z[d] - z[a]) * (x[c] - x[b]) - (x[d] - x[a]) * (z[c] - z[b])) / 2;
    area[2] = ((x[d] - x[a]) * (y[c] - y[b]) - (y[d] - y[a]) * (x[c] - x[b])) / 2;
  }

  /** Returns the half transmissibility per unit of permeability, through an area on an axis. */
  double shapeFactor(int axis, double[] area) {
    // From the centre to either face's centre is half of the way between the two.
    double dx = span(x, axis);
    double dy = span(y, axis);
    double dz = span(z, axis);
    double squared = dx * dx + dy * dy + dz * dz;
    return squared == 0 ? 0 : 2 * Math.abs(area[0] * dx + area[1] * dy + area[2] * dz) / squared;
  }

  /** Returns the change of a coordinate from the centre of one face to that of the opposite. */
  private static double span(double[] v, int axis) {
    return switch (axis) {
      case 0 -> (v[1] - v[0] + (v[3] - v[2]) + (v[5] - v[4]) + (v[7] - v[6])) / 4;
      case 1 -> (v[2] - v[0] + (v[3] - v[1]) + (v[6] - v[4]) + (v[7] - v[5])) / 4;
      default -> (v[4] - v[0] + (v[5] - v[1]) + (v[6] - v[2]) + (v[7] - v[3])) / 4;
    };
  }

  /** Returns the triple product of the corner differences (a - b) + (c - d), e - f and g - h. */
  private double triple(int a, int b, int c, int d, int e, int f, int g, int h) {
    double ux = x[a] - x[b] + (x[c] - x[d]);
    double uy = y[a] - y[b] + (y[c] - y[d]);
    double uz = z[a] - z[b] + (z[c] - z[d]);
    return ux * ((y[e] - y[f]) * (z[g] - z[h]) - (z[e] - z[f]) * (y[g] - y[h]))
        + uy * ((z[e] - z[f]) * (x[g] - x[h]) - (x[e] - x[f]) * (z[g] - z[h]))
        + uz * ((x[e] - x[f]) * (y[g] - y[h]) - (y[e] - y[f]) * (x[g] - x[h]));
  }
}
